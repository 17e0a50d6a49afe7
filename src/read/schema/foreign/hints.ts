/** The JSDoc tags that a schema may carry as `x-` keywords. All other extensions belong to other tools. */
import type { Hinted } from "../../../model/graph/vocabulary.js";
import { camelCase } from "../../../support/words.js";
import { type Keywords, textOf } from "./schema-node.js";

// These count only as `true`: other tools keep a document's own number or release in `x-id` and `x-version`.
const FLAGS = new Set(
  `entity embeddable component mappedSuperclass transient id version unique integer int long float decimal text uuid
  manyToOne oneToOne oneToMany manyToMany`.split(/\s+/),
);
const SETTINGS = new Set(
  `table schema inheritance discriminatorColumn discriminatorValue generator column converter length precision scale
  inverse mappedBy orderBy cascade fetch`.split(/\s+/),
);

export function hintsOf(keywords: Keywords): Hinted {
  const hints: Hinted = {};
  const description = textOf(keywords.description)?.trim();
  if (description) hints.description = description;
  for (const key of Object.keys(keywords)) {
    if (!key.startsWith("x-")) continue;
    const tag = camelCase(key.slice(2));
    const text = tagText(tag, keywords[key]);
    if (text !== undefined) hints["x-tags"] = { ...hints["x-tags"], [tag]: text };
  }
  return hints;
}

function tagText(tag: string, value: unknown): string | undefined {
  if (FLAGS.has(tag)) return value === true ? "" : undefined;
  if (!SETTINGS.has(tag)) return undefined;
  if (tag === "inverse" && value === false) return "false";
  const words = [value].flat();
  return words.every((word) => typeof word === "string" || typeof word === "number") ? words.join(" ") : undefined;
}
