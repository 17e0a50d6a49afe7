/** A type's members, whether they were mapped or not. */
import type { Attribute } from "../../model/mapping/mapping.js";
import { componentsOf } from "../../model/mapping/walk.js";
import type { Analysis } from "../analysis.js";

/** The mapped ones first, with id and version leading. */
export function memberNames(analysis: Analysis, type: string): string[] {
  const mapped = analysis.attributesOf(type).map((attribute) => attribute.sourceName);
  const decided = (analysis.decisions.get(type) ?? []).flatMap(({ member }) => member ?? []);
  return [...new Set([...mapped, ...decided])];
}

/** The attributes inside one use of a component, by their dotted paths. */
function nestedAttributes(attribute: Attribute, path: string): [string, Attribute][] {
  return componentsOf(attribute)
    .flatMap((component) => component.attributes)
    .flatMap((inner): [string, Attribute][] => {
      const innerPath = `${path}.${inner.sourceName}`;
      return [[innerPath, inner], ...nestedAttributes(inner, innerPath)];
    });
}

export function attributesByPath(analysis: Analysis, type: string): Map<string, Attribute> {
  return new Map(
    analysis
      .attributesOf(type)
      .flatMap((attribute) => [
        [attribute.sourceName, attribute],
        ...nestedAttributes(attribute, attribute.sourceName),
      ]),
  );
}

export function attributeAt(analysis: Analysis, type: string, path: string): Attribute | undefined {
  return attributesByPath(analysis, type).get(path);
}

/** `java.util.Set<com.acme.Order$Line>` gives `Set<Line>`. */
export function shortType(javaType: string): string {
  return javaType.replace(/[^\s,<>[\]]+[.$](?=[^\s,<>[\]])/g, "");
}
