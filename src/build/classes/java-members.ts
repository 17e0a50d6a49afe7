/** The Java side of each part: its name, its type, and the class that declares it. */

import type { Shape } from "../../model/graph/shape.js";
import type { Member, Skipped, ValueType } from "../../model/mapping/mapping.js";
import { bindsJson, jacksonVersionOf } from "../../rules/documents/jackson.js";
import { rootOf } from "../../rules/hierarchy/entity.js";
import { boxed } from "../../rules/lexicon/java-types.js";
import type { Plan } from "../../rules/lifecycle/questions.js";
import { isJava, type ModelType } from "../../rules/state/model.js";
import {
  type BasicPlan,
  type ClassInJson,
  type ComponentPlan,
  type Part,
  type StoredEntity,
  type ValuePlan,
  valuesOf,
} from "../../rules/storage/plan.js";
import { append, groupBy } from "../../support/collections.js";
import { once } from "../../support/once.js";
import { memberNames } from "../naming/java-names.js";
import { symbolsInWords } from "../naming/symbols.js";
import { type ClassNames, packageOf } from "./class-names.js";
import { reducedClasses } from "./component-classes.js";
import { ConverterNames, javaTypeOf } from "./converters.js";
import { fieldRulesOf } from "./field-rules.js";
import { JsonClasses } from "./json-classes.js";
import { labelsOf } from "./labels.js";

const INTERFACES = {
  set: "java.util.Set",
  list: "java.util.List",
  bag: "java.util.List",
  map: "java.util.Map",
} as const;

/** Whether a reference leads to another type than the one that is declared. */
function narrows(value: Part["storage"] | ValuePlan | undefined, declared: Shape | undefined): boolean {
  return value?.kind === "reference" && (declared?.kind !== "reference" || declared.id !== value.target.type.id);
}

export class JavaMembers {
  /** The generated classes that keep some members as superclasses. */
  readonly bases: Set<ModelType> = new Set();
  /** One use of each component class. */
  readonly components: Map<string, ComponentPlan> = new Map();
  readonly json: JsonClasses;
  readonly converters: ConverterNames;
  private readonly names: Map<Part, string> = new Map();
  private readonly homes: Map<Part, string> = new Map();
  private readonly reduced: Map<ComponentPlan, string>;

  constructor(
    readonly plan: Plan,
    readonly classes: ClassNames,
  ) {
    const entities = [...plan.stored.values()];
    const roots = entities.filter(({ entity }) => !entity.parent);
    this.reduced = reducedClasses(entities, classes);
    this.json = new JsonClasses(entities);
    this.converters = new ConverterNames(
      classes,
      once(() => roots.map(({ entity }) => packageOf(classes.of(entity.type)))),
      () => jacksonVersionOf(plan),
    );
    for (const each of this.json.generated) this.enterGenerated(each, classes.of(each.type, each.arguments));
    for (const hierarchy of groupBy(entities, ({ entity }) => rootOf(entity)).values()) {
      this.name(hierarchy.flatMap(({ allParts }) => allParts));
      for (const { nested } of hierarchy) for (const part of nested) this.enterComponents(part);
    }
    this.keepBases(roots.filter(({ entity }) => !isJava(entity.type)));
  }

  nameOf(part: Part): string {
    const { member } = part;
    if (!isJava(member.declaredIn)) return this.names.get(part) ?? member.name;
    return member.stated.values.access === "field" ? (member.field ?? member.name) : member.name;
  }

  declaringClass(part: Part): string {
    const { declaredIn } = part.member;
    return isJava(declaredIn) ? declaredIn.id : (this.homes.get(part) ?? this.classes.of(part.holder));
  }

  describe(part: Part): Member {
    const { member, storage } = part;
    const name = this.nameOf(part);
    const exists = isJava(member.declaredIn);
    const asked = member.stated.values.access;
    const { shape } = member;
    const isNarrowed =
      storage.kind === "collection" && shape.kind === "collection"
        ? storage.inferred || narrows(storage.element, shape.element) || narrows(storage.key, shape.key)
        : narrows(storage, shape);
    const rules = exists ? undefined : fieldRulesOf(part, this.plan);
    const described: Member = {
      name,
      sourceName: member.name,
      description: member.schema.description ?? null,
      // Hibernate must find what it put there, which such a getter hides.
      access: rules?.presence ? "field" : (asked ?? member.access),
      field: exists ? (asked === "property" ? null : member.field) : name,
      declaredIn: this.declaringClass(part),
      javaType: this.typeOf(part),
      generic: exists && (member.generic || isNarrowed),
    };
    if (rules) described.rules = rules;
    return Object.assign(described, labelsOf(member.schema));
  }

  skipped(parts: readonly Part[]): Skipped[] {
    return parts.flatMap((part) => {
      const { storage, member } = part;
      if (storage.kind !== "skipped") return [];
      const { reason, deliberate, stub } = storage;
      const field = isJava(member.declaredIn) ? member.field : null;
      return [{ name: member.name, field, declaredIn: this.declaringClass(part), reason, deliberate, stub }];
    });
  }

  /** A column's type, with the classes that had yet to be named. */
  valueType(plan: BasicPlan): ValueType {
    const { type, enumType, converter } = plan;
    if (!enumType && !converter) return type;
    const implementation = converter ? this.converters.of(plan, converter).className : type.implementation;
    return { ...type, javaType: javaTypeOf(plan, this.classes), implementation };
  }

  componentClass(plan: ComponentPlan): string {
    return this.reduced.get(plan) ?? this.classes.of(plan.type, plan.arguments);
  }

  private valueClass(value: ValuePlan): string {
    if (value.kind === "basic") return javaTypeOf(value, this.classes);
    if (value.kind === "stub") return "java.lang.Object";
    return value.kind === "reference" ? this.classes.of(value.target.type) : this.componentClass(value);
  }

  private typeOf(part: Part): string {
    const { storage, member } = part;
    if (storage.kind === "skipped") return "java.lang.Object";
    if (storage.kind !== "collection") return this.valueClass(storage);
    if (storage.container === "array" || storage.container === "primitive-array")
      return `${this.valueClass(storage.element)}[]`;
    const declared = (member.shape.kind === "collection" && member.shape.javaType) || INTERFACES[storage.container];
    return `${declared}<${valuesOf(part)
      .map((value) => boxed(this.valueClass(value)))
      .join(", ")}>`;
  }

  private namesFor(parts: readonly Part[], superclass: ClassInJson | undefined): Map<string, string> {
    return memberNames(
      parts.map((part) => part.member.name),
      bindsJson(this.plan) ? symbolsInWords : undefined,
      superclass && this.namesFor(superclass.parts, this.json.superclassOf(superclass.type)),
    );
  }

  private name(parts: readonly Part[], superclass?: ClassInJson): void {
    if (parts.every((part) => isJava(part.member.declaredIn))) return;
    const names = this.namesFor(parts, superclass);
    for (const part of parts) {
      const name = names.get(part.member.name);
      if (name !== undefined && name !== part.member.name) this.names.set(part, name);
    }
  }

  private enterComponents(part: Part): void {
    if (part.storage.kind === "basic") return;
    for (const value of valuesOf(part)) {
      if (value.kind !== "component") continue;
      const className = this.componentClass(value);
      this.components.set(className, value);
      this.enterGenerated(value, className);
    }
  }

  private enterGenerated({ type, parts }: ComponentPlan | ClassInJson, className: string): void {
    this.name(parts, this.json.superclassOf(type));
    const isPlain = className === this.classes.of(type);
    if (isPlain && !this.json.superclassOf(type)) return;
    for (const part of parts) {
      const inherited = isPlain ? this.json.inherited(part) : undefined;
      this.homes.set(part, inherited ? this.classes.of(inherited.holder) : className);
    }
  }

  /** A generated base keeps the columns and plain references that all its entities have alike; the rest moves down. */
  private keepBases(roots: readonly StoredEntity[]): void {
    const { links, idReferences, twinIds } = this.plan;
    const componentTypes = new Set([...this.components.values(), ...this.json.generated].map(({ type }) => type));
    const users = new Map<ModelType, StoredEntity[]>();
    for (const root of roots) {
      for (let base = root.entity.type.parents[0]?.type; base && !isJava(base); base = base.parents[0]?.type) {
        if (root.entity.type.stated.values.inherit !== false && !componentTypes.has(base)) append(users, base, root);
      }
    }
    for (const [base, entities] of users) {
      const movable = entities
        .flatMap(({ allParts }) => allParts)
        .filter((part) => {
          const { member, storage } = part;
          const isPlain = storage.kind === "basic" || (storage.kind === "reference" && !links.get(part)?.otherEnd);
          const isTwin = twinIds.has(part) || idReferences.get(part)?.twin !== undefined;
          return member.declaredIn === base && !member.generic && isPlain && !isTwin;
        });
      const keys = new Set(entities.flatMap((entity) => [...(entity.id?.parts ?? []), entity.version]));
      const generators = new Set(entities.map((entity) => `${entity.id?.generator} ${entity.id?.sequence}`));
      const joinOf = (part: Part): string => {
        const reference = idReferences.get(part);
        return reference?.join === undefined ? "" : `${reference.join} ${reference.target.type.id}`;
      };
      const look = (part: Part): string =>
        `${this.nameOf(part)} ${this.typeOf(part)} ${keys.has(part)} ${links.get(part)?.kind} ${joinOf(part)}`;
      for (const twins of groupBy(movable, look).values()) {
        if (twins.length < entities.length || (generators.size > 1 && keys.has(twins[0]))) continue;
        this.bases.add(base);
        for (const part of twins) this.homes.set(part, this.classes.of(base));
      }
    }
  }
}
