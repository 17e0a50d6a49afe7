/** Words the findings for orm.xml or mapping.xml, each with the format that would keep what it is about. */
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

interface Wording {
  leftOut: (spot: Spot, loss: Ruled<Loss>) => Finding;
  changed: (spot: Spot | null, change: Ruled<Change>) => Finding;
}

export function wording(extended: boolean): Wording {
  const file = extended ? "mapping.xml" : "orm.xml";
  const reworded = <Answer extends { reason: string }>(answer: Answer): Answer =>
    extended ? { ...answer, reason: answer.reason.replace(/(?<![\w/.-])orm\.xml/g, file) } : answer;

  /** A fix that ends in a full stop is complete. */
  function withWayOut(fix: string, spot: Spot | null, extendedKeeps = false): string {
    if (fix.endsWith(".")) return fix;
    if (spot && !sourceAt(spot)) return `${fix}, or use the hbm format.`;
    if (extendedKeeps && !extended) return `Use -f mapping, on Hibernate 7 or later${fix && `. Or else: ${fix}`}.`;
    return fix
      ? `${fix}, or keep the class in hbm.xml.`
      : `No format but hbm.xml has it${spot ? ": to keep it, leave the class there" : ""}.`;
  }

  return {
    leftOut(spot, given) {
      const loss = reworded(given);
      const fix = withWayOut(loss.fix, spot, loss.extendedKeeps);
      return lossAt(spot, loss, file, { message: `It is left out of ${file}: ${loss.reason}.`, fix });
    },
    changed(spot, given) {
      const { notice, extendedKeeps } = given;
      const change = {
        ...reworded(given),
        notice: notice && { ...notice, fix: withWayOut(notice.fix, spot, extendedKeeps) },
      };
      return spot ? changeAt(spot, change) : documentChange(change);
    },
  };
}
