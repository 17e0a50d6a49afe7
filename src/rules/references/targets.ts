/** The entities that a member can refer to by id, and whether its type lets it. */

import type { Shape } from "../../model/graph/shape.js";
import { append } from "../../support/collections.js";
import { singular } from "../../support/plurals.js";
import { wordsOf } from "../../support/words.js";
import { perRun } from "../engine/run.js";
import { type EntityPlan, type Hierarchy, rootOf } from "../hierarchy/entity.js";
import { isPlainQualifier } from "../lexicon/id-words.js";
import { boxed, countingType, isInteger } from "../lexicon/java-types.js";
import { nounsOfType } from "../lexicon/nouns.js";
import { heldShape, isJava, type Member, typeOf } from "../state/model.js";
import { shapeCalled } from "../storage/type-names.js";

const STRING = "java.lang.String";
const UUID = "java.util.UUID";
const ID_WORD = /^(id|uuid|guid|uid|identifier|ref|key)$/;
/** The words of a brand that name no entity. */
const BRAND_WORD =
  /^(string|number|bigint|int|integer|readonly|brand(ed)?|tagged|opaque|flavou?r(ed)?|nominal|typed|generic|nano|cuid2?|ulid|snowflake)$/;

/** Undefined for a composite id of several members, and for one that an hbm.xml states. */
export function idMemberOf(entity: EntityPlan): Member | undefined {
  const { uid, members } = rootOf(entity);
  return uid.length === 1 ? members.find(({ name }) => name === uid[0]) : undefined;
}

/** Each by its words, joined. */
interface Targets {
  readonly byName: ReadonlyMap<string, EntityPlan[]>;
  /** `run` for a TaskRun. */
  readonly byNameEnd: ReadonlyMap<string, EntityPlan[]>;
  /** Roots only. */
  readonly byIdName: ReadonlyMap<string, EntityPlan[]>;
  readonly byIdAlias: ReadonlyMap<string, EntityPlan[]>;
}

export const targetsIn: (hierarchy: Hierarchy) => Targets = perRun((hierarchy: Hierarchy) => {
  const index = (): Map<string, EntityPlan[]> => new Map();
  const targets = { byName: index(), byNameEnd: index(), byIdName: index(), byIdAlias: index() };
  const fullNames = new Set([...hierarchy.entities.keys()].map((type) => nounsOfType(type)[0]?.join("")));
  for (const entity of hierarchy.entities.values()) {
    const id = idMemberOf(entity);
    if (!id) continue;
    const spellings = nounsOfType(entity.type);
    const [full = "", ...shorter] = spellings.map((nouns) => nouns.join(""));
    // `SessionEntity` is a session, unless there is a `Session` too.
    for (const name of new Set([full, ...shorter.filter((each) => !fullNames.has(each))]))
      append(targets.byName, name, entity);
    const ends = spellings.flatMap((nouns) => nouns.slice(1).map((_, start) => nouns.slice(start + 1).join("")));
    for (const end of new Set(entity.type.facts.inlineIn ? [] : ends)) append(targets.byNameEnd, end, entity);
    if (entity.parent) continue;
    append(targets.byIdName, wordsOf(id.name).join(""), entity);
    for (const alias of aliasesOf(id, hierarchy)) append(targets.byIdAlias, alias, entity);
  }
  return targets;
});

/** The names of a member's type: aliases and brands, or a class such as `CustomerId`. */
export function aliasesOf({ schema, shape }: Member, hierarchy: Hierarchy): readonly string[] {
  const type = typeOf(heldShape(shape), hierarchy);
  if (!type) return schema["x-aliases"] ?? [];
  return hierarchy.entities.has(type) || type.facts.kind === "enum" ? [] : [type.name];
}

/** `customer` for `CustomerId`, `Id<Customer>` and `Brand<string, "CustomerId">`; nothing for `Uuid`. */
export function meaningOf(alias: string): { nouns: string[]; saysId: boolean } {
  const words = wordsOf(alias.replace(/(\w+|\[\w+])\??:/g, "")).filter((word) => !BRAND_WORD.test(word));
  const last = words.findLastIndex((word) => ID_WORD.test(word));
  const nouns = words.filter((_, position) => position !== last).map(singular);
  return { nouns: nouns.every(isPlainQualifier) ? [] : nouns, saysId: last >= 0 };
}

/** The type of its value or elements, as a setting or hint leaves it. */
export function storedShapeOf({ shape, stated, declaredIn }: Member, hierarchy: Hierarchy): Shape | undefined {
  return (!isJava(declaredIn) && shapeCalled(stated.values.type, hierarchy)) || heldShape(shape);
}

/** A Java member has to have the id's class. A generated one gets that class, so the same JSON type is enough. */
export function canHoldIdOf(member: Member, target: EntityPlan, hierarchy: Hierarchy): boolean {
  const id = idMemberOf(target);
  const [own, wanted] = [storedShapeOf(member, hierarchy), id && storedShapeOf(id, hierarchy)];
  if (own?.kind === "reference") return wanted?.kind === "reference" && wanted.id === own.id;
  if (own?.kind !== "scalar" || wanted?.kind !== "scalar") return false;
  const [ownClass = "", idClass = ""] = [countingType(own), countingType(wanted)];
  if (boxed(ownClass) === boxed(idClass)) return true;
  if (isJava(member.declaredIn)) return false;
  return (isInteger(ownClass) && isInteger(idClass)) || (ownClass === STRING && idClass === UUID);
}
