/** Times that SQL's own types would cut short. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import { memberChoice } from "../../engine/journal.js";
import type { RuleFor } from "../../engine/question.js";
import { isJava } from "../../state/model.js";
import { basicColumn } from "../columns.js";
import { schemaAt } from "../keywords.js";
import type { BasicPlan } from "../plan.js";
import { KIND, type ValueAt } from "../questions.js";
import { canConvert, hasTablesAlready } from "./limits.js";
import { valueClassColumn } from "./value-classes.js";

const FRACTION = { code: "time-fraction", lost: "the fraction of its second" };
const LOSSES: ReadonlyMap<string, { code: string; lost: string }> = new Map([
  ["java.time.LocalTime", FRACTION],
  [
    "java.time.OffsetTime",
    { code: "time-fraction", lost: "the fraction of its second, and on most databases its offset" },
  ],
  ["java.time.ZonedDateTime", { code: "time-zone", lost: "its zone" }],
]);

function noteLoss({ member, site }: ValueAt, code: string, message: string, fix: string): void {
  if (site.within === "json" || hasTablesAlready(site)) return;
  site.hierarchy.journal.note(member.declaredIn, member.name, code, message, fix);
}

function wholeTime(javaType: string, at: ValueAt): BasicPlan | undefined {
  const loss = LOSSES.get(javaType);
  if (!loss) return undefined;
  const { type, ...settings } = at.settings;
  if (canConvert(at) && type !== "time" && type !== "timestamp") return valueClassColumn(javaType, settings);
  noteLoss(at, loss.code, `It is stored in SQL's own type, without ${loss.lost}.`, "Keep that in a member of its own.");
  return undefined;
}

export const timeAsText: RuleFor<typeof KIND> = {
  name: "time-as-text",
  question: KIND,
  summary:
    "A `LocalTime`, `OffsetTime` or `ZonedDateTime` is ISO text, since SQL's types lose its fraction or zone. A `type` of `time` or `timestamp` picks those.",
  example: "`2030-07-01T07:30:00.000000000Z[Europe/Paris]`",
  decide(at) {
    const answer = at.shape.kind === "scalar" ? wholeTime(at.shape.javaType, at) : undefined;
    return answer && { answer, reason: "text keeps the fraction or zone that SQL's own type would lose" };
  },
};

export const offsetTimestamp: RuleFor<typeof KIND> = {
  name: "offset-timestamp",
  question: KIND,
  summary: "An `OffsetDateTime` is a timestamp, with a note where that loses its offset. A `type` of `text` keeps it.",
  example: "`format: date-time`",
  decide(at, { hibernate }) {
    const { shape, settings } = at;
    if (shape.kind !== "scalar" || shape.javaType !== "java.time.OffsetDateTime") return undefined;
    const answer = settings.type === "text" && canConvert(at) && valueClassColumn(shape.javaType, {});
    if (answer) return { answer, reason: "text keeps its offset" };
    const where = hibernateHas(hibernate, "storesOffsets") ? "PostgreSQL, MySQL and MariaDB" : `Hibernate ${hibernate}`;
    noteLoss(
      at,
      "time-offset",
      `On ${where} it comes back as the same instant at another offset.`,
      'Set its "type" to "text".',
    );
    return undefined;
  },
};

export const timeFormat: RuleFor<typeof KIND> = {
  name: "time-format",
  question: KIND,
  summary:
    "_Guess._ A string of the format `time` has an offset, as RFC 3339 requires, unless its default or an example has none.",
  example: "`09:00:00+02:00`",
  decide(at) {
    const { member, shape, settings } = at;
    if (shape.kind !== "scalar" || shape.javaType !== "java.time.LocalTime") return undefined;
    if (isJava(member.declaredIn) || settings.type !== undefined) return undefined;
    const schema = schemaAt(at);
    const samples = [schema?.default, ...(schema?.examples ?? [])];
    if (samples.some((sample) => typeof sample === "string" && !/(z|[+-]\d\d:\d\d)$/i.test(sample))) return undefined;
    const javaType = "java.time.OffsetTime";
    return {
      answer: wholeTime(javaType, at) ?? basicColumn({ kind: "scalar", javaType }, settings),
      reason: "the format time has an offset",
      guess: true,
      choices: [memberChoice(member.declaredIn, member.name, "A time without an offset", { type: "LocalTime" })],
    };
  },
};
