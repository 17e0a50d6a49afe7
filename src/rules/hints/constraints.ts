/** Hints that constrain a value: Bean Validation, nullness annotations and JSON Schema's `required`. */

import { allowsNull } from "../../model/graph/shape.js";
import { ownValue } from "../../support/collections.js";
import type { RuleFor } from "../engine/question.js";
import { ancestry, isJava } from "../state/model.js";
import { PROPERTY_HINTS, TYPE_HINTS } from "../state/questions.js";
import type { PropertyHints } from "../state/stated.js";
import { annotationsIn, count } from "./annotations.js";

const NOT_NULL = ["NotNull", "NonNull", "Nonnull", "NotBlank", "NotEmpty"];
const REQUIRED = { answer: { nullable: false }, reason: "its type requires it" };

export const validationAnnotations: RuleFor<typeof PROPERTY_HINTS> = {
  name: "validation-annotations",
  question: PROPERTY_HINTS,
  summary:
    "`@NotNull`, `@NonNull`, `@Nonnull`, `@NotBlank` and `@NotEmpty` forbid null, `@Size` and `@Length` give a length, and `@Digits` a precision and scale.",
  example: "`@Size(max = 80)`",
  decide({ member }) {
    const found = annotationsIn(member.schema, /./);
    // An annotated class keeps its database, and there Hibernate applies these itself if a validator is at hand.
    if (!found || member.declaredIn.stated.values.jpa) return undefined;
    const answer: PropertyHints = {};
    if (NOT_NULL.some((name) => found.has(name))) answer.nullable = false;
    // On a collection, @Size counts elements.
    const max = count((found.get("Size") ?? found.get("Length"))?.max);
    if (member.shape.kind === "scalar" && max) answer.length = max;
    const digits = found.get("Digits");
    if (digits) {
      answer.scale = count(digits.fraction) ?? 0;
      answer.precision = (count(digits.integer) ?? 0) + answer.scale;
    }
    return { answer, reason: "a validation or nullness annotation says so" };
  },
};

export const requiredKeyword: RuleFor<typeof PROPERTY_HINTS> = {
  name: "required-keyword",
  question: PROPERTY_HINTS,
  summary: "A TypeScript or schema member that is required and not nullable is not null.",
  example: "`name: string`",
  decide: ({ member }) => (member.required && !isJava(member.declaredIn) ? REQUIRED : undefined),
};

export const oneWayKeyword: RuleFor<typeof PROPERTY_HINTS> = {
  name: "one-way-keyword",
  question: PROPERTY_HINTS,
  summary:
    "A required schema member that is `readOnly` or `writeOnly` is nullable, since a request or a response lacks it.",
  example: "`password`, `createdAt`",
  decide({ member: { required, schema, declaredIn } }) {
    if (!required || declaredIn.facts.language !== "schema" || !(schema.readOnly || schema.writeOnly)) return undefined;
    const reason = `only a ${schema.readOnly ? "response" : "request"} is required to have it`;
    return { answer: { nullable: true }, reason };
  },
};

export const requiredInherited: RuleFor<typeof TYPE_HINTS> = {
  name: "required-inherited",
  question: TYPE_HINTS,
  summary: "A member that a schema requires and its base declares is not null in that schema's own table.",
  example: "`allOf: [NewPet, { required: [name] }]`",
  decide({ type }) {
    if (isJava(type) || type.parents.length === 0) return undefined;
    const inherited = (type.schema.required ?? []).filter((name) => !ownValue(type.schema.properties, name));
    const names = inherited.filter((name) => {
      const declared = ancestry(type).flatMap(({ schema }) => ownValue(schema.properties, name) ?? []);
      return declared.length > 0 && declared.every((each) => !allowsNull(each) && !each.readOnly && !each.writeOnly);
    });
    if (names.length === 0) return undefined;
    const properties = Object.fromEntries(names.map((name) => [name, { nullable: false }]));
    return { answer: { properties }, reason: `${type.name} requires it` };
  },
};
