/** Classes that have a text or number form. */

import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import { columnConversionOf, VALUE_CLASSES } from "../../../model/capabilities/value-classes.js";
import type { Shape } from "../../../model/graph/shape.js";
import type { PropertySettings } from "../../../model/settings/settings.js";
import { only } from "../../../support/collections.js";
import type { RuleFor } from "../../engine/question.js";
import type { Run } from "../../engine/run.js";
import { boxed } from "../../lexicon/java-types.js";
import { membersOf } from "../../state/members.js";
import { isJava, isKept, typeOf } from "../../state/model.js";
import type { BasicPlan } from "../plan.js";
import { KIND } from "../questions.js";
import { refuse } from "../refusals.js";
import { convertedColumn } from "./columns.js";
import { canConvert } from "./limits.js";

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
export function valueClassColumn(javaType: string, settings: PropertySettings): BasicPlan | undefined {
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
  summary: "A `GregorianCalendar` is a timestamp through a converter, since JPA knows only `Calendar`.",
  decide(at) {
    const name = classNameOf(at.shape);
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
    const member = only(membersOf(type, hierarchy).filter((each) => isKept(each) && !cached.includes(each.name)));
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
