import type { SqlName } from "../../model/mapping/sql.js";
import { folded, userName } from "../naming/namespace.js";

/**
 * For every setting, why a mapping does not obey a value of it, or undefined if it does. No key may be missing, so a
 * new setting does not compile until it has its check.
 */
export type Checks<Settings, Subject> = {
  readonly [Key in keyof Settings]-?: (value: NonNullable<Settings[Key]>, subject: Subject) => string | undefined;
};

export function unless(isObeyed: unknown, cause: string): string | undefined {
  return isObeyed ? undefined : cause;
}

export function isCalled(named: SqlName | null | undefined, written: string): boolean {
  return named ? folded(named.name) === folded(userName(written).name) : false;
}
