/** Unions of object types inside JSON, and how to tell their alternatives apart. */

import type { Shape } from "../../../model/graph/shape.js";
import type { Literal } from "../../../model/graph/vocabulary.js";
import { applies, type ListedRule } from "../../engine/question.js";
import type { Hierarchy } from "../../hierarchy/entity.js";
import { keptMembersOf, unionTypesOf } from "../../state/members.js";
import { isJava, type Member, type ModelType, typeOf } from "../../state/model.js";
import { canBeNamedInJson, literalEnum } from "../enum-values.js";
import { presentSchemaOf } from "../keywords.js";
import { typeOfMember } from "../member-types.js";
import type { UnionInJson } from "../plan.js";
import type { MemberAt } from "../questions.js";
import { subclassesOf } from "./subclasses.js";

export const typedUnion: ListedRule = {
  name: "typed-union",
  summary:
    "A union of object types without ids is a Java interface with a class for each, if a tag or a required member of its own tells them apart. Its column is JSON.",
  example: '`{ model: "flat" } | { model: "tiered" }`',
};

type Signs = UnionInJson["signs"];

/** Undefined where its values stay a tree of JSON. */
export function valueUnionOf(
  shape: Shape,
  at: MemberAt,
): (Pick<UnionInJson, "type" | "signs"> & { alternatives: ModelType[] }) | undefined {
  const { hierarchy } = at.site;
  if (!(at.member.stated.values.typed ?? applies(typedUnion, hierarchy)) || !canBeNamedInJson(at)) return undefined;
  const named = typeOf(shape, hierarchy);
  const alternatives = [...new Set(unionTypesOf(shape, hierarchy))];
  if (alternatives.length < 2 || named?.facts.typeParameters || named?.members.length) return undefined;
  if (!alternatives.every((type) => fitsOneClass(type, hierarchy))) return undefined;
  const signs = tagsOf(alternatives, hierarchy) ?? ownMembersOf(alternatives, hierarchy);
  const key = alternatives.map(({ id }) => id).join();
  return signs && { type: named ?? typeOfMember(at, key, { kind: "union" }), alternatives, signs };
}

function fitsOneClass(type: ModelType, hierarchy: Hierarchy): boolean {
  const { facts, schema } = type;
  if (isJava(type) || facts.kind === "enum" || facts.typeParameters || facts.abstract) return false;
  if (schema.additionalProperties || schema.patternProperties || hierarchy.entities.has(type)) return false;
  return subclassesOf(type, hierarchy).length === 0;
}

function literalsOf(member: Member | undefined, hierarchy: Hierarchy): Literal[] {
  if (!member?.required) return [];
  const schema = presentSchemaOf(member.value);
  // Only with that rule does JSON hold the value of a declared enum, and not its name.
  if (schema.$ref !== undefined && !applies(literalEnum, hierarchy)) return [];
  return typeof schema.const === "object" || schema.const === undefined ? (schema.enum ?? []) : [schema.const];
}

/** By the first member whose literals differ in all of them. */
function tagsOf(alternatives: readonly ModelType[], hierarchy: Hierarchy): Signs | undefined {
  const members = alternatives.map((type) => keptMembersOf(type, hierarchy));
  for (const { name } of members[0] ?? []) {
    const signs = members.map((own) => ({
      member: name,
      tags: literalsOf(
        own.find((each) => each.name === name),
        hierarchy,
      ).map(String),
    }));
    const all = signs.flatMap(({ tags }) => tags);
    if (signs.every(({ tags }) => tags.length > 0) && new Set(all).size === all.length) return signs;
  }
  return undefined;
}

/** By a required member that no other has. */
function ownMembersOf(alternatives: readonly ModelType[], hierarchy: Hierarchy): Signs | undefined {
  const members = alternatives.map((type) => keptMembersOf(type, hierarchy));
  const signs = members.flatMap((own) => {
    const others = members.filter((each) => each !== own).flat();
    const sign = own.find(({ name, required }) => required && !others.some((other) => other.name === name));
    return sign ? [{ member: sign.name, tags: [] }] : [];
  });
  return signs.length === alternatives.length ? signs : undefined;
}
