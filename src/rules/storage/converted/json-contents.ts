/** Works out what a JSON column would hold, and whether all of that is data. */

import { JSON_TREES, jsonNodeOf, VALUE_CLASSES } from "../../../model/capabilities/value-classes.js";
import { type CollectionShape, describeShape, type Shape, shapeOf } from "../../../model/graph/shape.js";
import type { ValueSchema } from "../../../model/graph/vocabulary.js";
import { append } from "../../../support/collections.js";
import { jacksonVersionOf } from "../../documents/jackson.js";
import { applies, ask } from "../../engine/question.js";
import { perRun } from "../../engine/run.js";
import type { Hierarchy } from "../../hierarchy/entity.js";
import { unboxed } from "../../lexicon/java-types.js";
import { membersOf } from "../../state/members.js";
import { isJava, isKept, isUnion, type Member, type ModelType, typeOf } from "../../state/model.js";
import { plainColumn } from "../columns.js";
import { type BasicPlan, type ClassInJson, type JsonPlan, type Part, type ReferenceInJson, retyped } from "../plan.js";
import { KIND, type MemberAt } from "../questions.js";
import { leaveOut } from "../refusals.js";
import type { Site } from "../site.js";
import { shapeCalled } from "../type-names.js";
import { columnOfJson } from "./columns.js";
import { idInJson } from "./references.js";
import { hasEntityBelow, subclassesOf } from "./subclasses.js";
import { typedUnion, valueUnionOf } from "./value-unions.js";

/** Why a value cannot be JSON. It reads on from "because". */
export interface Obstacle {
  readonly kind: "obstacle";
  readonly reason: string;
}

/** A class whose members are filled in after it is first met, since they may lead back to it. */
interface DraftClass extends ClassInJson {
  parts: Part[];
  subclasses: ClassInJson[];
}

const OBJECT = plainColumn("java.lang.Object");
const INTERFACES = { list: "java.util.List", set: "java.util.Set", map: "java.util.Map", array: "[]" } as const;
const WORK_CONTAINER = /Blocking|Transfer|Delay|Synchronous|Weak|Identity|Dictionary/;
const NO_DATA =
  /^(\w*(Promise|Stream|Iterator|Iterable|Generator|Weak)\w*|symbol|never|void|undefined|null|function)(<|$)/;
const NO_JSON_FORM = /Calendar$|^java\.sql\.(Blob|N?Clob)$|^java\.lang\.Class$/;
// A generic type that holds itself with longer arguments never ends.
const MAX_DESCRIPTION = 1000;

const obstacle = (reason: string): Obstacle => ({ kind: "obstacle", reason });

function isScalar(value: ValueSchema): boolean {
  if (value.anyOf) return value.anyOf.every(isScalar);
  const types = [value.type ?? []].flat();
  return value.enum !== undefined || (types.length > 0 && !types.includes("array") && !types.includes("object"));
}

/** The Java type of a member that JSON alone describes. Hibernate would miss a change inside a plain `Object`. */
function openValue({ value }: Member, hierarchy: Hierarchy): JsonPlan {
  if (Array.isArray(value.items)) return { kind: "container", javaType: "java.util.List", values: [OBJECT] };
  return isScalar(value) ? OBJECT : plainColumn(jsonNodeOf(jacksonVersionOf(hierarchy)));
}

function classObstacle(type: ModelType, members: readonly Member[]): string | undefined {
  const { facts, name } = type;
  if (type.stated.values.role === "ignored") return `${name} is ignored`;
  if (facts.library) return `${name} belongs to the package ${facts.library}`;
  if (!isJava(type)) return undefined;
  if (facts.nested === "inner") return `${name} is an inner class`;
  if (facts.externalParent) return `the superclass of ${name} was not read`;
  if (members.some((member) => member.hiddenBy)) return `${name} hides a field of its superclass`;
  const hasWorkings = facts.referenced && members.some((member) => member.schema["x-field"]?.transient);
  return hasWorkings ? `${name} is a library's class with transient state` : undefined;
}

/** One for each run, so that a class is looked at once, however many columns hold it. */
class JsonContents {
  private readonly classes: Map<string, DraftClass> = new Map();
  private readonly pending: { draft: DraftClass; typeArguments: Shape[]; site: Site }[] = [];
  private readonly obstacles: Map<ClassInJson, Obstacle> = new Map();
  private readonly holders: Map<ClassInJson, ClassInJson[]> = new Map();

  constructor(private readonly hierarchy: Hierarchy) {}

  of({ member, site }: MemberAt, isAsked: boolean): JsonPlan | Obstacle {
    const met: ClassInJson[] = [];
    const value = this.memberValue({ member, site: { ...site, within: "json" } }, met, isAsked);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.fill(next);
    const blocked = met.find((each) => this.obstacles.has(each));
    return (blocked && this.obstacles.get(blocked)) ?? value;
  }

  private memberValue(at: MemberAt, met: ClassInJson[], isAsked = false): JsonPlan | Obstacle {
    const { member } = at;
    if (!isJava(member.declaredIn)) {
      const named =
        member.shape.kind === "collection" ? undefined : shapeCalled(member.stated.values.type, this.hierarchy);
      const value = this.value(named ?? member.shape, at, met);
      return value === OBJECT ? openValue(member, this.hierarchy) : value;
    }
    const value = this.value(member.shape, at, met);
    return value === OBJECT && !isAsked
      ? obstacle(`the type of ${member.declaredIn.name}.${member.name} is unknown`)
      : value;
  }

  /** `met` collects the classes that it holds directly. */
  private value(shape: Shape | undefined, at: MemberAt, met: ClassInJson[]): JsonPlan | Obstacle {
    if (shape === undefined) return OBJECT;
    if (shape.kind === "union") return this.reference(shape, at) ?? this.union(shape, at, met);
    if (shape.kind === "function") return obstacle("a function is no data");
    if (shape.kind === "opaque") {
      const isStatedJson = /^jsonb?$/.test(at.member.stated.values.type ?? "");
      if (shape.failedImport !== undefined && !isStatedJson) return obstacle("a type was not found");
      return NO_DATA.test(shape.text) ? obstacle(`${shape.text} is no data`) : OBJECT;
    }
    if (shape.kind === "collection") return this.container(shape, at, met);
    const type = typeOf(shape, this.hierarchy);
    const name = shape.kind === "scalar" ? shape.javaType : shape.id;
    const reference = type && this.reference(shape, at);
    if (reference) return reference;
    if (name === OBJECT.type.javaType) return OBJECT;
    if (type && isUnion(type)) return this.union(shape, at, met);
    const jackson = JSON_TREES.get(name);
    if (jackson && jackson !== jacksonVersionOf(this.hierarchy))
      return obstacle(`it is a tree of Jackson ${jackson}, which is not the "jacksonVersion"`);
    if (jackson || name === "java.lang.Number") return plainColumn(name);
    return (
      this.leaf(shape, at) ??
      (type && shape.kind === "reference"
        ? this.object(type, shape.arguments, at, met)
        : obstacle(`${name} has no JSON form`))
    );
  }

  private union(shape: Shape, at: MemberAt, met: ClassInJson[]): JsonPlan {
    const union = valueUnionOf(shape, at);
    if (!union) return OBJECT;
    const values = union.alternatives
      .map((type) => this.classOf(type, [], [], at.site))
      .filter((each) => each.kind === "class");
    met.push(...values);
    const grounds = { rule: typedUnion.name, reason: "a member tells the alternatives of its union apart" };
    if (applies(typedUnion, this.hierarchy)) {
      const names = union.alternatives.map(({ name }) => name).join(", ");
      this.hierarchy.journal.record(at.site.holder, at.member.name, "typed", names, grounds);
    }
    return { kind: "union", type: union.type, values, signs: union.signs };
  }

  /** Undefined unless the value is an entity. */
  private reference(shape: Shape, at: MemberAt): ReferenceInJson | Obstacle | undefined {
    const { hierarchy } = this;
    const plan = KIND.ask({ ...at, shape, settings: {} }, hierarchy)?.answer;
    if (plan?.kind !== "reference") return undefined;
    const { target } = plan;
    if (!ask(idInJson, { target }, hierarchy))
      return obstacle(`it would hold copies of the entity ${target.type.name}`);
    const named = typeOf(shape, hierarchy);
    return { ...plan, declared: named && isJava(named) ? named : target.type };
  }

  /** What has a column of its own elsewhere has the same Java type here. */
  private leaf(shape: Shape, at: MemberAt): BasicPlan | undefined {
    const settings = at.member.stated.values.enumerated === "value" ? { enumerated: "value" as const } : {};
    const plan = KIND.ask({ ...at, shape, settings }, this.hierarchy)?.answer;
    if (plan?.kind !== "basic") return undefined;
    const { kind, javaType } = plan.type;
    return kind === "enum" ||
      plan.enumType ||
      VALUE_CLASSES.has(javaType) ||
      (kind === "basic" && !NO_JSON_FORM.test(javaType))
      ? plan
      : undefined;
  }

  private container(shape: CollectionShape, at: MemberAt, met: ClassInJson[]): JsonPlan | Obstacle {
    const javaType = shape.container === "array" ? INTERFACES.array : (shape.javaType ?? INTERFACES[shape.container]);
    if (WORK_CONTAINER.test(javaType)) return obstacle(`a ${javaType} holds work or a cache`);
    const element = this.value(shape.element, at, met);
    if (element.kind === "obstacle") return element;
    if (shape.container !== "map") return { kind: "container", javaType, values: [element] };
    const key = shape.key ? this.value(shape.key, at, met) : plainColumn("java.lang.String");
    if (key.kind === "obstacle") return key;
    const isOpen = key === OBJECT || (key.kind === "basic" && /Node$|Number$/.test(key.type.javaType));
    return isOpen
      ? obstacle("the type of its keys is unknown")
      : { kind: "container", javaType, values: [key, element] };
  }

  private object(type: ModelType, typeArguments: Shape[], at: MemberAt, met: ClassInJson[]): JsonPlan | Obstacle {
    if (type.facts.hidden) return obstacle(`${type.name} is private`);
    if (!isJava(type) && type.parents.length + type.members.length + type.subtypes.length === 0) {
      return type.stateless.length > 0 ? obstacle(`${type.name} holds no data`) : OBJECT;
    }
    const spelt = isJava(type) ? typeArguments.map((argument) => this.value(argument, at, met)) : [];
    const values = spelt.filter((each) => each.kind !== "obstacle");
    const found = spelt.find((each) => each.kind === "obstacle") ?? this.classOf(type, typeArguments, values, at.site);
    if (found.kind === "class") met.push(found);
    return found;
  }

  private classOf(type: ModelType, typeArguments: Shape[], values: JsonPlan[], site: Site): ClassInJson | Obstacle {
    const described = typeArguments.map(describeShape);
    const key = `${type.id}<${described.join()}>`;
    if (key.length > MAX_DESCRIPTION) return obstacle(`${type.name} holds itself with ever longer arguments`);
    let draft = this.classes.get(key);
    if (!draft) {
      draft = { kind: "class", type, arguments: described, values, parts: [], subclasses: [] };
      this.classes.set(key, draft);
      this.pending.push({ draft, typeArguments, site });
    }
    return draft;
  }

  private fill({ draft, typeArguments, site }: JsonContents["pending"][number]): void {
    const { hierarchy } = this;
    const { type } = draft;
    const members = membersOf(type, hierarchy, undefined, typeArguments);
    const inside: Site = { ...site, holder: type, siblings: members, path: [], overrides: [] };
    const met: ClassInJson[] = [];
    let reason = classObstacle(type, members);
    for (const member of reason ? [] : members) {
      const part = this.part({ member, site: inside }, met);
      if ("reason" in part) reason ??= part.reason;
      else draft.parts.push(part);
    }
    const below = typeArguments.length > 0 && !isJava(type) ? [] : subclassesOf(type, hierarchy);
    for (const subtype of below.filter(({ facts }) => facts.kind !== "enum")) {
      const subclass = this.classOf(subtype, [], [], site);
      if (subclass.kind === "class") draft.subclasses.push(subclass);
    }
    const isAbstract = type.facts.abstract || type.facts.kind === "interface";
    if (isJava(type) && hasEntityBelow(type, hierarchy)) reason ??= `${type.name} stands for entities`;
    if (isJava(type) && isAbstract && below.length === 0) reason ??= `no class is known to be a ${type.name}`;
    for (const held of [...met, ...draft.subclasses]) {
      append(this.holders, held, draft);
      reason ??= this.obstacles.get(held)?.reason;
    }
    if (reason) this.block(draft, obstacle(reason));
  }

  private part(at: MemberAt, met: ClassInJson[]): Part | Obstacle {
    const { member, site } = at;
    if (!isKept(member)) {
      return { member, holder: site.holder, storage: leaveOut(member, site), nullable: true };
    }
    // It is the field that is written, whatever type its accessors have.
    const isAccessors = isJava(member.declaredIn) && member.value !== member.schema;
    const shape = isAccessors ? shapeOf(member.schema, this.hierarchy.shapes) : member.shape;
    const value = this.memberValue({ member: { ...member, shape }, site }, met);
    if (value.kind === "obstacle") return value;
    const nullable = !member.required || member.stated.values.nullable === true;
    const storage = value.kind === "basic" ? value : columnOfJson(value, {});
    return { member, holder: site.holder, storage: nullable ? storage : retyped(storage, unboxed), nullable };
  }

  /** What holds a class that cannot be JSON cannot be JSON either. */
  private block(first: ClassInJson, why: Obstacle): void {
    const blocked = new Set([first]);
    for (const each of blocked) {
      this.obstacles.set(each, why);
      for (const holder of this.holders.get(each) ?? []) if (!this.obstacles.has(holder)) blocked.add(holder);
    }
  }
}

const contents = perRun((hierarchy: Hierarchy) => new JsonContents(hierarchy));

/** `isAsked`: a setting asks for JSON, so a Java member whose type says nothing is taken for data. */
export function jsonContentsOf(at: MemberAt, isAsked = false): JsonPlan | Obstacle {
  return contents(at.site.hierarchy).of(at, isAsked);
}
