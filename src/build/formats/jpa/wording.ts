/** Words the findings for a format, each with another format that would keep what it is about. */

import { JPA_FORMATS, type JpaFormat } from "../../../model/capabilities/formats.js";
import { DEFAULT_HIBERNATE } from "../../../model/capabilities/hibernate.js";
import type { Harm } from "../../../support/diagnostics.js";
import {
  type Change,
  changeAt,
  documentChange,
  type Finding,
  type Loss,
  lossAt,
  type Ruled,
  type Spot,
  sourceAt,
} from "../findings.js";

export const OWN_CLASS = "Give each use a class of its own";

export const HIBERNATE_ONLY: Change["notice"] = {
  severity: "note",
  code: "orm-hibernate-only",
  fix: "Other providers may refuse this orm.xml.",
};

/** The warning that a format stores something otherwise than hbm.xml does. */
export function differs(fix: string): Change["notice"] {
  return { severity: "warning", code: "orm-differs", fix };
}

export function leftOutOf(format: JpaFormat, spot: Spot, given: Ruled<Loss>): Finding {
  const loss = reworded(given, format);
  const fix = withWayOut(loss.fix, spot, format, loss.keptBy);
  const told = { message: `It is left out of ${format.label}: ${loss.reason}.`, fix };
  if (!spot.entity.hbm) return lossAt(spot, loss, format.label, told);
  const isLost = spot.steps.length === 0 && format.capabilities.leavesEntitiesInHbm.length === 0;
  const checklist = { kind: loss.rule, harm: "data" } as const;
  return lossAt(spot, loss, format.label, isLost ? { ...told, ...entityLost(fix) } : { ...told, checklist });
}

/** The error that a conversion ends without one of its entities. `fix` is the way to keep it. */
export function entityLost(fix: string | undefined): NonNullable<Change["notice"]> {
  const without = 'To convert the others without it, set its "role" to "ignored".';
  return { severity: "error", code: "entity-lost", fix: fix ? `${fix} ${without}` : without };
}

export function changedIn(format: JpaFormat, spot: Spot | null, given: Ruled<Change>): Finding {
  const { notice, keptBy } = given;
  const harm: Harm = notice?.code === "orm-differs" ? "data" : "results";
  const entry = spot?.entity.hbm && { checklist: { kind: given.rule, harm } };
  const change = {
    ...reworded(given, format),
    notice: notice && { ...entry, ...notice, fix: withWayOut(notice.fix, spot, format, keptBy) },
  };
  return spot ? changeAt(spot, change) : documentChange(change);
}

/** The rules speak of orm.xml, whichever format asks them. */
function reworded<Answer extends { reason: string }>(answer: Answer, { label }: JpaFormat): Answer {
  return { ...answer, reason: answer.reason.replace(/(?<![\w/.-])orm\.xml/g, label) };
}

/** A fix that ends in a full stop is complete. */
function withWayOut(fix: string, spot: Spot | null, current: JpaFormat, keptBy: Loss["keptBy"]): string {
  if (fix.endsWith(".")) return fix;
  if (spot && !sourceAt(spot)) return `${fix}, or use the hbm format.`;
  const other = Object.values(JPA_FORMATS).find(
    (format) =>
      format !== current && current.name !== "annotations" && keptBy?.({ format, hibernate: DEFAULT_HIBERNATE }),
  );
  const way =
    other === JPA_FORMATS.annotations
      ? "hbmgen annotate"
      : `-f ${other?.name}, on Hibernate ${other?.versions[0]} or later`;
  if (other) return `Use ${way}${fix && `. Or else: ${fix}`}.`;
  return fix
    ? `${fix}, or keep the class in hbm.xml.`
    : `No format but hbm.xml has it${spot ? ": to keep it, leave the class there" : ""}.`;
}
