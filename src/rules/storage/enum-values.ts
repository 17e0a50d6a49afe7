/** Enums that are stored by their values, and the checks that keep other values out. */

import { type Shape, shapeOf } from "../../model/graph/shape.js";
import { applies, type ListedRule, type RuleFor } from "../engine/question.js";
import { perRun } from "../engine/run.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { membersOf } from "../state/members.js";
import { ancestry, isJava, type ModelType, typeOf } from "../state/model.js";
import { basicColumn } from "./columns.js";
import { canConvert, hasTablesAlready } from "./converted/columns.js";
import { aliasOf, enumOfLiterals } from "./literal-types.js";
import type { BasicPlan } from "./plan.js";
import { KIND, type MemberAt, type ValueAt } from "./questions.js";

const STRING = "java.lang.String";
const INTEGER = "java.lang.Integer";
// Java cannot compile an enum of many more.
const MAX_CONSTANTS = 2900;

export const literalEnum: ListedRule = {
  name: "literal-enum",
  summary:
    "A union of string or integer literals is a Java enum, and every column of an enum or of literals has a check.",
  example: '`status: "active" | "canceled"`',
};

function asksForValues({ settings, site }: ValueAt): boolean {
  return settings.enumerated === "value" || applies(literalEnum, site.hierarchy);
}

export const enumByValue: RuleFor<typeof KIND> = {
  name: "enum-by-value",
  question: KIND,
  summary: "With `literal-enum`, or where `enumerated` is `value`, a generated enum is stored by its values.",
  example: "`'past_due'` for `PAST_DUE`",
  decide(at, hierarchy) {
    if (!asksForValues(at) || isJava(at.member.declaredIn) || !hasOneClass(at)) return undefined;
    const declared = typeOf(at.shape, hierarchy);
    const shape = declared ? valuesOfEnum(declared, at) : inheritedShape(at);
    if (shape?.kind !== "scalar" || !shape.literals || shape.literals.length > MAX_CONSTANTS) return undefined;
    const { javaType: stored, literals } = shape;
    if (stored !== STRING && stored !== INTEGER) return undefined;
    // One unnamed literal is a constant, such as the tag of an alternative.
    if (!declared && literals.length === 1 && aliasOf(at, literals) === undefined) return undefined;
    const enumType = declared ?? enumOfLiterals(at, literals, stored === STRING);
    const column = basicColumn(shape, at.settings);
    const type = { ...column.type, kind: "converted" as const, javaType: enumType.id };
    return {
      answer: { ...column, type, enumType, converter: { form: "enum", stored } },
      reason: declared ? "its values are what the model writes" : "its type is a union of literals",
    };
  },
};

/** The components that are an id or a map's key somewhere. Their class is the same in every use. */
const keyTypesOf = perRun((hierarchy: Hierarchy) => {
  const ids = [...hierarchy.entities.values()].flatMap(({ members, uid }) =>
    members.filter(({ name }) => uid.includes(name)).map(({ shape }) => shape),
  );
  const keys = [...hierarchy.types.values()].flatMap(({ members }) =>
    members.map(({ shape }) => (shape.kind === "collection" ? shape.key : undefined)),
  );
  const found = new Set<ModelType>();
  const add = (shape: Shape | undefined): void => {
    const type = typeOf(shape, hierarchy);
    if (type && !hierarchy.entities.has(type)) found.add(type);
  };
  [...ids, ...keys].forEach(add);
  for (const type of found) for (const { shape } of membersOf(type, hierarchy)) add(shape);
  return found;
});

/** The helper that reads JSON has a package, and so cannot name a class that has none. */
export function canBeNamedInJson({ site }: MemberAt): boolean {
  return site.within !== "json" || site.hierarchy.options.package !== "";
}

/** No converter takes an id or the keys and values of a map's table, and a generic class serves other arguments too. */
function hasOneClass(at: ValueAt): boolean {
  const { shape, generic } = at.member;
  const isInMap = shape.kind === "collection" && shape.container === "map" && at.site.within !== "json";
  return (
    canConvert(at) && canBeNamedInJson(at) && !isInMap && !generic && !keyTypesOf(at.site.hierarchy).has(at.site.holder)
  );
}

/** A declared enum keeps its names in a column unless a setting says otherwise. JSON has the model's own form. */
function valuesOfEnum(type: ModelType, { settings, site }: ValueAt): Shape | undefined {
  if (type.facts.kind !== "enum" || isJava(type)) return undefined;
  if (settings.enumerated !== "value" && site.within !== "json") return undefined;
  const values = [...new Set(type.schema.enum)];
  const areNames = values.every((value, index) => value === (type.facts.constants ?? values)[index]);
  return areNames && site.within === "json" ? undefined : shapeOf({ enum: values }, site.hierarchy.shapes);
}

/** Inside JSON, a subclass shares the field of a member that it narrows. */
function inheritedShape({ shape, member, site }: ValueAt): Shape | undefined {
  if (site.within !== "json") return shape;
  const narrows = ancestry(member.declaredIn)
    .slice(1)
    .some(({ members }) => members.some(({ name }) => name === member.name));
  return narrows ? undefined : shape;
}

/** The same column, with a check where the preset or a setting asks for one. */
export function withValueCheck(plan: BasicPlan, at: ValueAt): BasicPlan {
  const { kind, literals } = plan.type;
  if ((kind !== "enum" && !literals) || !asksForValues(at) || hasTablesAlready(at.site)) return plan;
  return { ...plan, type: { ...plan.type, checked: true } };
}
