import type { Change } from "../../findings.js";

export const OWN_CLASS = "Give each use a class of its own";

/** The warning that orm.xml stores something otherwise than hbm.xml does. */
export function differs(fix: string): Change["notice"] {
  return { severity: "warning", code: "orm-differs", fix };
}

export const HIBERNATE_ONLY: Change["notice"] = {
  severity: "note",
  code: "orm-hibernate-only",
  fix: "Other providers may refuse this orm.xml.",
};
