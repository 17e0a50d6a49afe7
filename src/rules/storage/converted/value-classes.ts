/** Classes that have a text or number form, and times that SQL's own types would cut short. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import { columnConversionOf, VALUE_CLASSES } from "../../../model/capabilities/value-classes.js";
import type { Shape } from "../../../model/graph/shape.js";
import type { PropertySettings } from "../../../model/settings/settings.js";
import { only } from "../../../support/collections.js";
import { memberChoice } from "../../engine/journal.js";
import type { RuleFor } from "../../engine/question.js";
import type { Run } from "../../engine/run.js";
import { boxed } from "../../lexicon/java-types.js";
import { keptMembersOf } from "../../state/members.js";
import { isJava, typeOf } from "../../state/model.js";
import { basicColumn } from "../columns.js";
import { schemaAt } from "../keywords.js";
import type { BasicPlan } from "../plan.js";
import { KIND, type ValueAt } from "../questions.js";
import { refuse } from "../refusals.js";
import { canConvert, convertedColumn, hasTablesAlready } from "./columns.js";

const WRAPPED_EVERYWHERE = /^java\.(lang\.(Boolean|Byte|Short|Integer|Long|Float|Double|String)|math\.Big\w+)$/;
const WRAPPED_LATELY = /^java\.(util\.UUID|time\.(Instant|LocalDate|LocalDateTime|Duration))$/;

/** Whether a converter can give this class for its column. */
function isColumnClass(name: string, { hibernate }: Run): boolean {
  return (
    WRAPPED_EVERYWHERE.test(name) || (WRAPPED_LATELY.test(name) && hibernateHas(hibernate, "convertsToNewerTypes"))
  );
}

function classNameOf(shape: Shape): string {
  return shape.kind === "scalar" ? shape.javaType : shape.kind === "reference" ? shape.id : "";
}

/** Undefined for a class that has no known form. */
function valueClassColumn(javaType: string, settings: PropertySettings): BasicPlan | undefined {
  const stored = columnConversionOf(javaType)?.stored;
  if (stored === undefined) return undefined;
  return convertedColumn(javaType, { form: "known", stored }, settings, VALUE_CLASSES.get(javaType)?.length);
}

export const libraryValue: RuleFor<typeof KIND> = {
  name: "library-value",
  question: KIND,
  summary: "A known value class of the JDK or a library is one column, through a generated converter.",
  example: "`URI`, `YearMonth`, Joda's `DateTime`, Gson's `JsonObject`",
  decide(at) {
    const name = classNameOf(at.shape);
    if (!VALUE_CLASSES.has(name)) return undefined;
    if (!canConvert(at)) return refuse("unmappable-type", `no converter can store a ${name} here`);
    const answer = valueClassColumn(name, at.settings);
    return answer && { answer, reason: "its class has a text or number form" };
  },
};

export const calendarClass: RuleFor<typeof KIND> = {
  name: "calendar-class",
  question: KIND,
  summary:
    "A `GregorianCalendar` is a timestamp through a converter, since JPA knows only `Calendar`. A note says that both lose their zone.",
  decide(at) {
    const name = classNameOf(at.shape);
    if (/^java\.util\.(Gregorian)?Calendar$/.test(name) && at.settings.type === undefined) {
      noteLoss(
        at,
        "time-zone",
        "It comes back as the same instant in the JVM's time zone.",
        "Declare it as a ZonedDateTime.",
      );
    }
    const fits = name === "java.util.GregorianCalendar" && at.settings.type === undefined && canConvert(at);
    const answer = fits ? valueClassColumn(name, at.settings) : undefined;
    return answer && { answer, reason: "JPA has no type for this subclass of Calendar" };
  },
};

export const optionalValue: RuleFor<typeof KIND> = {
  name: "optional-value",
  question: KIND,
  summary: "An `Optional` of a text, number or date is a nullable column, and null loads as an empty one.",
  example: "`Optional<String> nickname`",
  decide(at, hierarchy) {
    const name = classNameOf(at.shape);
    if (!name.startsWith("java.util.Optional") || at.shape !== at.member.shape || !canConvert(at)) return undefined;
    const content = at.member.value["x-type-arguments"]?.[0]?.["x-java-type"] ?? "";
    const answer = valueClassColumn(isColumnClass(content, hierarchy) ? `${name}<${content}>` : name, at.settings);
    return answer && { answer, reason: "it holds one simple value or none" };
  },
};

export const wrappedValue: RuleFor<typeof KIND> = {
  name: "wrapped-value",
  question: KIND,
  summary: "A class that wraps one text or number, and that Hibernate cannot create, is a column of that value.",
  example: "`Iban(String text)`",
  decide(at, hierarchy) {
    const type = typeOf(at.shape, hierarchy);
    if (!type || !isJava(type) || type.subtypes.length > 0 || !canConvert(at)) return undefined;
    const { kind, needsArguments, abstract, nested, hidden, externalParent, typeParameters } = type.facts;
    if (kind !== "class" || !needsArguments || abstract || nested === "inner" || hidden) return undefined;
    if (externalParent || typeParameters || type.stated.values.role === "ignored") return undefined;
    const cached = type.facts.equality?.writes ?? [];
    const member = only(keptMembersOf(type, hierarchy).filter((each) => !cached.includes(each.name)));
    const stored = boxed(member?.schema["x-java-type"] ?? "");
    if (!member?.field || !isColumnClass(stored, hierarchy)) return undefined;
    const { length, precision, scale } = member.stated.values;
    const converter = { form: "wrapper", stored, type, field: member.field } as const;
    return {
      answer: convertedColumn(type.id, converter, { length, precision, scale, ...at.settings }),
      reason: `its class only wraps ${member.name}`,
    };
  },
};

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
