import type { TypeSchema } from "../../model/graph/vocabulary.js";
import type { Alternative } from "../../model/mapping/generated.js";
import type { JavaClass, Member } from "../../model/mapping/mapping.js";
import { membersOf } from "../../rules/state/members.js";
import { isJava, type ModelType } from "../../rules/state/model.js";
import { tagOf } from "../../rules/storage/discriminators.js";
import { isStored, jsonPlansOf, type StoredEntity, type UnionInJson, valuesOf } from "../../rules/storage/plan.js";
import { sortedBy } from "../../support/collections.js";
import { constantNames } from "../naming/java-names.js";
import { packageOf, simpleNameOf } from "./class-names.js";
import { deprecationOf, initialValueOf } from "./field-rules.js";
import type { JavaMembers } from "./java-members.js";

interface Listing {
  type: ModelType;
  role: JavaClass["role"];
  superclass: ModelType | undefined;
}

/** Every class that the entities touch. */
export function listClasses(entities: readonly StoredEntity[], java: JavaMembers): JavaClass[] {
  const { classes } = java;
  const listed = new Map<string, Listing>();
  const superclassOf = (type: ModelType): ModelType | undefined => {
    let parent = type.stated.values.inherit === false && !isJava(type) ? undefined : type.parents[0]?.type;
    while (parent && !isJava(parent) && !java.bases.has(parent)) parent = parent.parents[0]?.type;
    return parent;
  };
  const jsonSuperclassOf = (type: ModelType, className: string): ModelType | undefined =>
    className === classes.of(type) ? java.json.superclassOf(type)?.type : undefined;
  for (const {
    entity: { type, parent },
  } of entities) {
    listed.set(classes.of(type), {
      type,
      role: "entity",
      superclass: parent && !isJava(type) ? parent.type : superclassOf(type),
    });
  }
  for (const part of entities.flatMap(({ nested }) => nested)) {
    for (const value of valuesOf(part)) {
      if (value.kind === "basic" && value.enumType) {
        listed.set(classes.of(value.enumType), { type: value.enumType, role: "enum", superclass: undefined });
      } else if (value.kind === "component") {
        const { type } = value;
        listed.set(java.componentClass(value), {
          type,
          role: "component",
          superclass: isJava(type) ? superclassOf(type) : jsonSuperclassOf(type, java.componentClass(value)),
        });
      }
    }
  }
  const jsonMembers = new Map<string, Member[]>();
  const alternatives = new Map<string, Alternative[]>();
  for (const value of java.json.values.length > 0 ? jsonPlansOf(entities) : []) {
    if (value.kind === "basic" && value.enumType) {
      listed.set(classes.of(value.enumType), { type: value.enumType, role: "enum", superclass: undefined });
    } else if (value.kind === "union") {
      listed.set(classes.of(value.type), { type: value.type, role: "json", superclass: undefined });
      alternatives.set(classes.of(value.type), alternativesOf(value, java));
    } else if (value.kind === "class" && !isJava(value.type)) {
      const { type, parts } = value;
      const className = classes.of(type, value.arguments);
      jsonMembers.set(
        className,
        parts.filter(isStored).map((part) => java.describe(part)),
      );
      const role = value.subclasses.length > 0 ? "base" : "json";
      if (!listed.has(className)) listed.set(className, { type, role, superclass: jsonSuperclassOf(type, className) });
    }
  }
  for (const { superclass: type } of listed.values()) {
    if (type && !listed.has(classes.of(type)))
      listed.set(classes.of(type), { type, role: "base", superclass: superclassOf(type) });
  }
  return sortedBy(listed, ([className]) => className).map(([className, { type, role, superclass }]) => ({
    type: type.id,
    className,
    simpleName: simpleNameOf(type, className),
    packageName: packageOf(className),
    description: type.schema.description ?? null,
    role,
    generated: !isJava(type),
    abstract: isAbstract(type) || (role === "base" && !isJava(type) && !jsonMembers.has(className)),
    record: type.facts.kind === "record",
    superclass: superclass ? classes.of(superclass) : null,
    ...existingMembers(isJava(type) ? type.schema : undefined),
    ...(type.stated.values.jpa?.access && { annotatedAccess: type.stated.values.jpa.access }),
    constants: constantsOf(type),
    ...(superclass && !isJava(type) && narrowedIn(type, superclass, java)),
    ...(jsonMembers.has(className) && { jsonMembers: jsonMembers.get(className) }),
    ...(alternatives.has(className) && { alternatives: alternatives.get(className) }),
    ...deprecationIn(type, java),
  }));
}

function deprecationIn(type: ModelType, { plan }: JavaMembers): Pick<JavaClass, "deprecation"> {
  const deprecation = isJava(type) ? null : deprecationOf(type.schema, type.stated.values.deprecated, plan);
  return deprecation === null ? {} : { deprecation };
}

function alternativesOf({ values, signs }: UnionInJson, java: JavaMembers): Alternative[] {
  return values.map(({ type, parts }, index) => {
    const { member = "", tags = [] } = signs[index] ?? {};
    const part = parts.find((each) => each.member.name === member);
    return { className: java.classes.of(type), member, field: part ? java.nameOf(part) : member, tags: [...tags] };
  });
}

function narrowedIn(type: ModelType, superclass: ModelType, { plan }: JavaMembers): Pick<JavaClass, "narrowed"> {
  const isInUnion = superclass.facts.kind === "union";
  const initialised = (isInUnion ? membersOf(type, plan) : type.members)
    .map((member) => ({ sourceName: member.name, initial: initialValueOf(member, type, plan) }))
    .filter(({ initial }) => initial !== null);
  if (initialised.length === 0) return {};
  const above = (isInUnion && plan.entities.get(superclass)?.members) || membersOf(superclass, plan);
  const inherited = new Set(above.map(({ name }) => name));
  for (const name of plan.entities.get(type)?.root?.uid ?? plan.entities.get(type)?.uid ?? []) inherited.delete(name);
  const narrowed = initialised.filter(({ sourceName }) => inherited.has(sourceName));
  const root = plan.entities.get(type)?.root;
  const tag = root && tagOf(root, plan)?.part.member.name;
  const marked = narrowed.map((each) => (each.sourceName === tag ? { ...each, discriminates: true as const } : each));
  return marked.length > 0 ? { narrowed: marked } : {};
}

export function isAbstract({ facts, subtypes }: ModelType): boolean {
  return facts.abstract === true || (facts.kind === "union" && subtypes.length === 0);
}

export function existingMembers(type: TypeSchema | undefined): Pick<JavaClass, "fields" | "getters"> {
  const properties = type?.properties ?? {};
  const fields = [...(type?.["x-type"].helperFields ?? [])];
  const getters: string[] = [];
  for (const name in properties) {
    const schema = properties[name];
    const field = schema?.["x-field"] ?? (schema?.["x-getter"] || schema?.["x-setter"] ? undefined : {});
    if (field && !field.static && !field.transient) fields.push(name);
    if (schema?.["x-getter"]) getters.push(name);
  }
  return { fields, getters };
}

function constantsOf(type: ModelType): JavaClass["constants"] {
  if (type.facts.kind !== "enum") return [];
  const values = type.schema.enum ?? [];
  const sourceNames = type.facts.constants ?? values.map(String);
  const names = constantNames(sourceNames);
  return sourceNames.map((sourceName, index) => ({
    name: names.get(sourceName) ?? sourceName,
    sourceName,
    value: values[index] ?? null,
  }));
}
