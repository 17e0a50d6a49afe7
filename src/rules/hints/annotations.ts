import type { AnnotationValue, AnnotationValues, Hinted } from "../../model/graph/vocabulary.js";
import { isRecord } from "../../support/collections.js";

/** The annotations whose package matches, by simple name. */
export function annotationsIn(hinted: Hinted, packages: RegExp): Map<string, AnnotationValues> | undefined {
  const all = hinted["x-annotations"];
  const matching = all && Object.entries(all).filter(([name]) => packages.test(name));
  return matching?.length
    ? new Map(matching.map(([name, values]) => [name.slice(name.lastIndexOf(".") + 1), values]))
    : undefined;
}

export function text(value: AnnotationValue | undefined): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

export function count(value: AnnotationValue | undefined): number | undefined {
  return typeof value === "number" && value >= 0 ? value : undefined;
}

export function flag(value: AnnotationValue | undefined): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

export function list(value: AnnotationValue | undefined): AnnotationValue[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

export function nested(value: AnnotationValue | undefined): AnnotationValues[] {
  return list(value).filter((each): each is AnnotationValues => isRecord(each));
}

/** The option that a constant or word names, in any case and with `_` for `-`. */
export function oneOf<T extends string>(value: AnnotationValue | undefined, options: readonly T[]): T | undefined {
  const word = text(value)?.toLowerCase().replaceAll("_", "-");
  return options.find((option) => option === word);
}
