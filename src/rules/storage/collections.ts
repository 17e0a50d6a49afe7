/** Decides a collection's container, keys and elements. */

import { type CollectionShape, describeShape, type Shape } from "../../model/graph/shape.js";
import type { PropertySettings } from "../../model/settings/settings.js";
import type { Choice } from "../engine/decision.js";
import { type Grounds, memberChoice } from "../engine/journal.js";
import { ask, settle } from "../engine/question.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { boxed, COLLECTION_INTERFACES, isPrimitive } from "../lexicon/java-types.js";
import type { Member } from "../state/model.js";
import { originOf } from "../state/stated.js";
import { wholeKey } from "./collection-limits.js";
import { referrersOf, stringKeys } from "./elements.js";
import { type CollectionPlan, retyped, type SinglePlan, type ValuePlan } from "./plan.js";
import { type Contents, ELEMENT, KIND, type Kind, type MemberAt, type RawCollection } from "./questions.js";
import { type Refused, refused } from "./refusals.js";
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
