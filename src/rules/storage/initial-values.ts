/** What the members of a generated object start with, and what else their keywords say of them. */

import { allowsNull } from "../../model/graph/shape.js";
import type { JsonValue } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import type { Decider, ListedRule } from "../engine/question.js";
import { type Member, type Model, typeOf } from "../state/model.js";
import { presentSchemaOf } from "./keywords.js";

export const constKeyword: Decider<Member, JsonValue, Model> = {
  name: "const-keyword",
  summary:
    "A member with a `const` or a single literal refuses any other value, and starts with that one if it is required.",
  example: '`kind: "card"`',
  decide({ value }) {
    const schema = presentSchemaOf(value);
    const answer = schema.const ?? only(schema.enum?.filter((each) => each !== null) ?? []);
    return answer === undefined || answer === null ? undefined : { answer, reason: "its type has no other value" };
  },
};

export const requiredNull: ListedRule = {
  name: "required-null",
  summary: "In JSON, a required member that is null is written as null. Only optional members are left out.",
  example: "`canceledAt: Date | null`",
};

export const deprecatedKeyword: ListedRule = {
  name: "deprecated-keyword",
  summary: "What the model deprecates is `@Deprecated` in Java.",
  example: "`/** @deprecated use taxId */`",
};

export const defaultKeyword: Decider<Member, JsonValue, Model> = {
  name: "default-keyword",
  summary: "A member starts with its `default`, or with that of its type.",
  example: "`default: 5`",
  decide({ schema, shape, value }, model) {
    const own = schema.default === undefined ? presentSchemaOf(value).default : schema.default;
    const type = typeOf(shape, model);
    const answer = own === undefined && !allowsNull(value) ? type?.schema.default : own;
    return answer === undefined || answer === null || !model.shapes.keywords
      ? undefined
      : { answer, reason: "the model gives it that default" };
  },
};
