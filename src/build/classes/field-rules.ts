/** The defaults, constants and bounds of generated members. */

import { allowsNull } from "../../model/graph/shape.js";
import type { Constraints, Hinted, JsonValue, ValueSchema } from "../../model/graph/vocabulary.js";
import type { Bounds, FieldRules, Validation } from "../../model/mapping/generated.js";
import type { Associations } from "../../rules/associations/link.js";
import { applies, ask } from "../../rules/engine/question.js";
import type { Run } from "../../rules/engine/run.js";
import type { Member, ModelType } from "../../rules/state/model.js";
import { constKeyword, defaultKeyword, deprecatedKeyword, requiredNull } from "../../rules/storage/initial-values.js";
import { elementSchemaOf, isWidened, numberBoundsOf, presentSchemaOf } from "../../rules/storage/keywords.js";
import { jsonOf, type Part, valuesOf } from "../../rules/storage/plan.js";
import { holdsCollection } from "../../rules/storage/presence.js";

/** What the member of a new object of this type holds. */
export function initialValueOf(member: Member, holder: ModelType, plan: Associations): JsonValue {
  const found = (member.required && ask(constKeyword, member, plan)) || ask(defaultKeyword, member, plan);
  if (found) plan.journal.record(holder, member.name, "default", JSON.stringify(found.answer), found);
  return found?.answer ?? null;
}

/** Undefined where there are none, as for most members. */
export function fieldRulesOf(part: Part, plan: Associations): FieldRules | undefined {
  const { member, holder } = part;
  if (part.marker) return { initial: true, constant: null, presence: "marker", validation: null };
  const entity = plan.entities.get(holder);
  const stored = entity && plan.stored.get(entity);
  // Hibernate takes an object for new while these are null.
  if (stored && (stored.version === part || (stored.id?.generator !== "assigned" && stored.id?.parts.includes(part))))
    return undefined;
  const hasKeywords = !isWidened(member);
  const initial = (hasKeywords ? initialValueOf(member, holder, plan) : null) ?? emptyJsonOf(part);
  const constant = hasKeywords ? (ask(constKeyword, member, plan)?.answer ?? null) : null;
  const presence = hidesAbsent(part) ? "hides-absent" : null;
  const validation = plan.options.validation && hasKeywords ? validationOf(part, plan) : null;
  const { writeNull, deprecated } = member.stated.values;
  const writesNull = writeNull ?? (applies(requiredNull, plan) && isRequiredNullable(member));
  const deprecation = deprecationOf(member.schema, deprecated, plan);
  if (!writesNull && (initial ?? constant ?? presence ?? validation ?? deprecation) === null) return undefined;
  return {
    initial,
    constant,
    presence,
    validation,
    ...(writesNull && { writesNull }),
    ...(deprecation !== null && { deprecation }),
  };
}

function isRequiredNullable({ name, declaredIn, schema, value }: Member): boolean {
  // A union takes its members over from its alternatives.
  const isRequired = declaredIn.facts.kind === "union" || declaredIn.schema.required?.includes(name) === true;
  return isRequired && (allowsNull(value) || allowsNull(schema));
}

/** What the model says to use instead, which may be nothing. Null unless it is deprecated. */
export function deprecationOf(schema: Hinted & Constraints, stated: boolean | undefined, run: Run): string | null {
  const advice = schema["x-tags"]?.deprecated;
  const isDeprecated = stated ?? (applies(deprecatedKeyword, run) && (schema.deprecated ?? advice !== undefined));
  return isDeprecated ? (advice ?? "").replace(/\{@link\s+([^}]*)}/g, "$1").trim() : null;
}

/** A required collection starts empty, in a JSON column as in a table. */
function emptyJsonOf({ member: { shape }, storage, nullable }: Part): JsonValue {
  if (nullable || shape.kind !== "collection" || !jsonOf(storage)) return null;
  return shape.container === "map" ? {} : [];
}

function hidesAbsent(part: Part): boolean {
  const { storage } = part;
  return (
    storage.kind === "component" && part.nullable && storage.parts.some(({ marker }) => marker) && holdsCollection(part)
  );
}

function validationOf(part: Part, { nullableKeys }: Associations): Validation {
  const { value } = part.member;
  const element = elementSchemaOf(value);
  const json = jsonOf(part.storage);
  const isClass = /^(class|union)$/.test((json?.kind === "container" ? json.values.at(-1) : json)?.kind ?? "");
  return {
    ...boundsOf(presentSchemaOf(value)),
    required: !part.nullable && !nullableKeys.has(part),
    nested: isClass || valuesOf(part).at(-1)?.kind === "component",
    elements: element ? boundsOf(presentSchemaOf(element)) : null,
  };
}

function boundsOf(schema: ValueSchema): Bounds {
  return {
    ...numberBoundsOf(schema),
    minSize: (schema.minLength ?? schema.minItems ?? schema.minProperties) || null,
    maxSize: schema.maxLength ?? schema.maxItems ?? schema.maxProperties ?? null,
    pattern: schema.pattern ?? null,
    email: schema.format === "email",
  };
}
