/** Compares a stored schema on disk with the one that a run would write. */
import { isDeepStrictEqual } from "node:util";
import { withoutValidation } from "../../model/graph/java-validation.js";
import type { TypeSchema } from "../../model/graph/vocabulary.js";
import { isRecord } from "../../support/collections.js";
import { hasMark } from "../../support/mark.js";

/** The keywords that the last release did not write. */
const NEW_KEYWORDS: readonly string[] = [
  "x-alias",
  "x-aliases",
  "x-keywords",
  "x-unread",
  "x-type.view",
  "x-field.order",
];

function parsed(text: string): TypeSchema | undefined {
  try {
    const schema: TypeSchema | null = JSON.parse(text);
    return schema?.["x-hbmgen"] === undefined ? undefined : schema;
  } catch {
    return undefined;
  }
}

/** The order of members is that of their columns, so it counts, unless a formatter has sorted every key. */
function isSame(stored: TypeSchema, fresh: TypeSchema): boolean {
  const membersOf = ({ properties }: TypeSchema): string[] => Object.keys(properties ?? {});
  const keys = Object.keys(stored);
  const isSorted = isDeepStrictEqual(keys, keys.toSorted());
  return isDeepStrictEqual(stored, fresh) && (isSorted || isDeepStrictEqual(membersOf(stored), membersOf(fresh)));
}

/** Whether both are stored schemas, and the same JSON. */
export function isSameSchema(before: string, after: string): boolean {
  const stored = hasMark(after) ? parsed(before) : undefined;
  const fresh = stored && parsed(after);
  return stored !== undefined && fresh !== undefined && isSame(stored, fresh);
}

/** Whether the last release wrote `before` for the very type that now gives `after`. */
export function differsByUpgrade(before: string, after: string): boolean {
  const [stored, fresh] = [parsed(before), parsed(after)];
  if (!stored || !fresh) return false;
  const isJava = fresh["x-type"].language === "java";
  // The definitions of a Java class only repeat generic classes, which have files of their own.
  const released = isJava ? { ...withoutValidation(fresh), definitions: stored.definitions } : fresh;
  const isOld = (name: string, holder: string): boolean =>
    !NEW_KEYWORDS.includes(name) && !NEW_KEYWORDS.includes(`${holder}.${name}`);
  const text = JSON.stringify(released, (key, value) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).filter(([name]) => isOld(name, key))) : value,
  );
  return isSame(stored, JSON.parse(text));
}
