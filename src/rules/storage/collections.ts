/** Decides a collection's container, keys and elements, and which collections cannot have a table. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import { type CollectionShape, describeShape, type Shape } from "../../model/graph/shape.js";
import type { PropertySettings } from "../../model/settings/settings.js";
import type { Choice } from "../engine/decision.js";
import { type Grounds, memberChoice } from "../engine/journal.js";
import { ask, type Decider, type RuleFor, settle } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { boxed, COLLECTION_INTERFACES, isPrimitive } from "../lexicon/java-types.js";
import { isKept, type Member } from "../state/model.js";
import { originOf } from "../state/stated.js";
import { basicColumn, plainColumn } from "./columns.js";
import { referrersOf, stringKeys } from "./elements.js";
import { type CollectionPlan, isStored, retyped, type SinglePlan, type ValuePlan } from "./plan.js";
import {
  type Contents,
  ELEMENT,
  KIND,
  type Kind,
  type MemberAt,
  type RawCollection,
  WHOLE_MEMBER,
} from "./questions.js";
import { type Refusal, type Refused, refuse, refused } from "./refusals.js";
import type { Site } from "./site.js";
import { shapeCalled } from "./type-names.js";

export interface Planned<T> {
  plan: T;
  grounds: Grounds;
}

/** Decides one value: a member's, or each element or key of it. */
export type PlanValue = (
  member: Member,
  declared: Shape,
  settings: PropertySettings,
  site: Site,
) => Planned<SinglePlan> | Refused;

const STUB: ValuePlan = { kind: "stub" };

/** The member's shape, if it is a collection that no setting stores in one column. */
export function collectionShapeOf({ shape, stated }: Member): CollectionShape | undefined {
  if (shape.kind !== "collection") return undefined;
  const { type, converter, ordered } = stated.values;
  return type === "serializable" || (converter && ordered === undefined) ? undefined : shape;
}

/** Whether it is declared as a class, such as `ArrayList`, in whose place Hibernate cannot put its own. */
export function isConcrete({ javaType, container }: CollectionShape): boolean {
  return javaType !== undefined && container !== "array" && !COLLECTION_INTERFACES.has(javaType);
}

/** How each element would be stored. Undefined unless the member is a collection that says what it holds. */
export function elementKindOf(at: MemberAt): Kind | undefined {
  const { shape, stated } = at.member;
  if (shape.kind !== "collection" || !shape.element) return undefined;
  return KIND.ask({ ...at, shape: shape.element, settings: stated.values }, at.site.hierarchy)?.answer;
}

function containerOf(member: Member, shape: CollectionShape): Pick<CollectionPlan, "container" | "sorted"> {
  if (shape.container === "array") {
    const primitive = shape.element?.kind === "scalar" && isPrimitive(shape.element.javaType);
    return { container: primitive ? "primitive-array" : "array", sorted: false };
  }
  const found = COLLECTION_INTERFACES.get(shape.javaType ?? "") ?? { container: shape.container, sorted: false };
  const { ordered, orderBy } = member.stated.values;
  const isUnordered = found.container === "list" && (ordered === false || orderBy !== undefined);
  return isUnordered ? { container: "bag", sorted: false } : found;
}

export function planCollection(
  member: Member,
  shape: CollectionShape,
  site: Site,
  planValue: PlanValue,
): Planned<CollectionPlan> | Refused {
  const { container, sorted } = containerOf(member, shape);
  const contents = contentsOf(member, shape, site);
  if ("code" in contents) return { ...contents, stub: container };
  if ("rule" in contents) {
    const key = shape.container === "map" ? STUB : undefined;
    return { plan: { kind: "collection", container, sorted, element: STUB, key, inferred: true }, grounds: contents };
  }
  const element = planValue(member, contents.element, member.stated.values, { ...site, within: "element" });
  if ("code" in element) return element;
  const key = contents.key && planValue(member, contents.key, {}, { ...site, within: "key" });
  if (key && "code" in key) return { ...key, reason: `for its keys, ${key.reason}` };
  const partial = key && ask(wholeKey, key.plan, site.hierarchy);
  if (partial) return refused(partial.answer, partial);
  // An adder may take an `int` for what the collection holds as `Integer`.
  const held = (value: ValuePlan): ValuePlan => (shape.container === "array" ? value : retyped(value, boxed));
  const plan: CollectionPlan = {
    kind: "collection",
    container,
    sorted,
    element: held(element.plan),
    key: key && held(key.plan),
    inferred: contents.element !== shape.element,
  };
  return { plan, grounds: element.grounds };
}

/** Grounds alone stand for a stub. */
function contentsOf(member: Member, shape: CollectionShape, site: Site): Contents | Grounds | Refused {
  const { hierarchy, holder, siblings } = site;
  const { journal } = hierarchy;
  const settings = member.stated.values;
  const collection = { holder, member, shape, siblings };
  let element = shapeCalled(settings.element, hierarchy) ?? shape.element ?? shapeCalled(settings.type, hierarchy);
  let key = shapeCalled(settings.key, hierarchy) ?? shape.key;
  if (settings.element !== undefined)
    journal.record(holder, member.name, "element", describeShape(element), originOf(member.stated, "element"));
  if (!element) {
    const found = ELEMENT.settle(collection, hierarchy);
    const { answer } = found;
    const inferred = answer !== "stub" && "element" in answer ? [describeShape(answer.element)] : [];
    const grounds = { ...found, choices: found.guess ? elementChoices(collection, inferred, hierarchy) : [] };
    if (answer !== "stub" && "code" in answer) return refused(answer, grounds);
    journal.record(holder, member.name, "element", inferred[0] ?? "stub", grounds);
    if (answer === "stub") return { rule: found.rule, reason: found.reason };
    element = answer.element;
    key ??= answer.key;
  }
  if (shape.container !== "map") return { element };
  if (key) return { element, key };
  const guessed = settle(stringKeys, collection, hierarchy);
  journal.record(holder, member.name, "key", describeShape(guessed.answer), guessed);
  return { element, key: guessed.answer };
}

function elementChoices({ holder, member }: RawCollection, inferred: string[], hierarchy: Hierarchy): Choice[] {
  const referrers = referrersOf(holder, hierarchy).slice(0, 5);
  const names = new Set([...inferred, ...referrers.map((type) => type.id), "String"]);
  return [...names].map((name) => memberChoice(holder, member.name, `Holds ${name}`, { element: name }));
}

const SQL_ARRAY_ELEMENT = /^java\.lang\.(Boolean|Short|Integer|Long|Float|Double|String)$/;

export const arrayColumn: RuleFor<typeof WHOLE_MEMBER> = {
  name: "array-column",
  question: WHOLE_MEMBER,
  summary: "From Hibernate 6, an array of simple values inside a component is one SQL array column.",
  example: "`int[] scores` in `Stats`",
  decide({ member, site }, { hibernate }) {
    const shape = collectionShapeOf(member);
    if (shape?.container !== "array" || site.path.length === 0 || site.within !== "entity") return undefined;
    if (hibernateHas(hibernate, "loadsComponentArrays")) return undefined;
    const { element, javaType = "" } = shape;
    if (element?.kind !== "scalar" || !SQL_ARRAY_ELEMENT.test(boxed(element.javaType)) || member.generic) {
      const reason = "Hibernate 6 and later cannot load an array of this type inside a component";
      return refuse("nested-collection", reason, "Declare it as a List.");
    }
    return {
      answer: plainColumn(javaType),
      reason: "Hibernate cannot load a component's array from a table of its own",
    };
  },
};

export const nestedCollection: RuleFor<typeof WHOLE_MEMBER> = {
  name: "nested-collection",
  question: WHOLE_MEMBER,
  summary: "A collection inside a collection, or inside an element of one, is not stored.",
  example: "`List<List<String>>`",
  decide({ member, site: { within, holder } }) {
    if (within === "entity" || !collectionShapeOf(member)) return undefined;
    const reason = `it is a collection inside ${within === "element" ? "the elements of another" : "a key"}`;
    return refuse("nested-collection", reason, `Give ${holder.name} an id, or set a "converter".`);
  },
};

export const collectionInterface: RuleFor<typeof WHOLE_MEMBER> = {
  name: "collection-interface",
  question: WHOLE_MEMBER,
  summary:
    "A collection must be declared as `Collection`, `List`, `Set`, `SortedSet`, `Map` or `SortedMap`, since Hibernate puts its own class there.",
  example: "`ArrayList<Tag>` is not stored.",
  decide({ member }) {
    const shape = collectionShapeOf(member);
    if (!shape || !isConcrete(shape)) return undefined;
    const reason = `Hibernate cannot put a collection of its own in a ${shape.javaType}`;
    return refuse("concrete-collection", reason, "Declare it as a List, Set, Map or Collection.");
  },
};

export const wholeKey: Decider<ValuePlan, Refusal, Run> = {
  name: "whole-key",
  summary: "A map whose keys would lose a member is not stored, since different keys could become one.",
  example: "A key with a `Period` in it",
  decide(key) {
    const missing = key.kind === "component" && key.parts.find((part) => isKept(part.member) && !isStored(part));
    if (!missing) return undefined;
    const reason = `its keys would lose their ${missing.member.name}, so different keys could become one`;
    return refuse("nested-key", reason, `Give ${missing.holder.name} an id.`);
  },
};

const BASIC_ARRAYS: ReadonlySet<string> = new Set(["char[]", "java.lang.Character[]", "java.lang.Byte[]"]);

export const basicArray: RuleFor<typeof WHOLE_MEMBER> = {
  name: "basic-array",
  question: WHOLE_MEMBER,
  summary: "A `char[]`, `Character[]` or `Byte[]` is one column, as in JPA.",
  example: "`char[] password`",
  decide({ member }) {
    const javaType = collectionShapeOf(member)?.javaType;
    const settings = member.stated.values;
    if (javaType === undefined || !BASIC_ARRAYS.has(javaType) || (settings.table ?? settings.ordered) !== undefined)
      return undefined;
    return {
      answer: basicColumn({ kind: "scalar", javaType }, settings),
      reason: "JPA stores such an array as text or bytes",
    };
  },
};
