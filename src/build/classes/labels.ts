import type { Hinted } from "../../model/graph/vocabulary.js";
import type { Labels } from "../../model/mapping/details.js";

/** Undefined for the many that have none. */
export function labelsOf(source: Hinted): Labels | undefined {
  const { "x-annotations": annotations, "x-tags": tags, "x-keywords": keywords } = source;
  if (!annotations && !tags && !keywords) return undefined;
  const labels: Labels = {};
  if (annotations) {
    const names = Object.keys(annotations);
    const keyOf = (name: string): string =>
      names.some((other) => other !== name && simpleName(other) === simpleName(name)) ? name : simpleName(name);
    labels.annotations = Object.fromEntries(Object.entries(annotations).map(([name, given]) => [keyOf(name), given]));
  }
  // An empty text would be false in a template's #if.
  if (tags) labels.tags = Object.fromEntries(Object.entries(tags).map(([name, text]) => [name, text || true]));
  if (keywords) labels.keywords = keywords;
  return labels;
}

function simpleName(name: string): string {
  return name.replace(/.*[.$#]/, "");
}
