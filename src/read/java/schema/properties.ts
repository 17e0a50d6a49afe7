import type {
  AccessorFacts,
  AdderFacts,
  AnnotationValues,
  FieldFacts,
  PropertySchema,
} from "../../../model/graph/vocabulary.js";
import { compareText, setOwn, sortedBy } from "../../../support/collections.js";
import { isOfMapping } from "../hints.js";
import {
  type Annotation,
  type BodyFacts,
  isInstanceState,
  type JavaClass,
  type JavaField,
  type JavaMethod,
  type JavaType,
  nameOf,
  spell,
} from "../java-class.js";
import { isPrimitive, isWrapper } from "../jdk.js";
import type { Hierarchy } from "./hierarchy.js";
import { addersOf, type Member, membersOf } from "./members.js";
import type { ValueSchemas } from "./values.js";

export interface Surroundings {
  values: ValueSchemas;
  hierarchy: Hierarchy;
}

export function propertiesOf(owner: JavaClass, around: Surroundings): Record<string, PropertySchema> {
  const properties: Record<string, PropertySchema> = {};
  for (const member of membersOf(owner)) setOwn(properties, member.name, propertyOf(owner, member, around));
  return properties;
}

function propertyOf(owner: JavaClass, member: Member, around: Surroundings): PropertySchema {
  const { field, getter, setter } = member;
  const property: PropertySchema = around.values.of(member.type, owner.typeParameters);
  if (field) property["x-field"] = fieldFacts(field);
  if (getter) property["x-getter"] = accessorFacts(owner, member, getter, around);
  if (getter && property["x-getter"] && hasTwin(getter, owner)) property["x-getter"].twin = true;
  if (setter) property["x-setter"] = accessorFacts(owner, member, setter, around);
  const component = owner.kind === "record" ? componentAccessor(owner, member) : undefined;
  if (field?.annotations.length || getter?.annotations.length || component?.annotations.length) {
    property["x-annotations"] = annotationsByName([component, getter, field].flatMap((it) => it?.annotations ?? []));
    const own = getter?.annotations.filter(({ name }) => !field?.annotations.some((other) => other.name === name));
    const names = own?.flatMap(({ name }) => (isOfMapping(name) ? name : [])).sort(compareText);
    if (property["x-getter"] && names?.length) property["x-getter"].annotations = names;
  }
  return property;
}

function componentAccessor(record: JavaClass, member: Member): JavaMethod | undefined {
  return record.methods.find((method) => method.name === member.name && method.parameters.length === 0);
}

/** Of two annotations of one name, the later counts. */
export function annotationsByName(annotations: readonly Annotation[]): Record<string, AnnotationValues> {
  return Object.fromEntries(sortedBy(annotations, ({ name }) => name).map(({ name, values }) => [name, values]));
}

function fieldFacts(field: JavaField): FieldFacts {
  const facts: FieldFacts = {};
  if (field.isStatic) facts.static = true;
  if (field.isTransient) facts.transient = true;
  if (field.isFinal) facts.final = true;
  if (!field.isPrivate && !field.isStatic) facts.exposed = true;
  if (field.isPublic && !field.isStatic) facts.public = true;
  if (field.order && !field.isStatic) facts.order = field.order;
  return facts;
}

function accessorFacts(owner: JavaClass, member: Member, method: JavaMethod, around: Surroundings): AccessorFacts {
  const { name, body, parameters, returns } = method;
  const type = parameters[0] ?? returns;
  const field = body && directField(owner, body, type, around.hierarchy);
  const isFluent = parameters.length > 0 && nameOf(returns) !== "void";
  // Nearly every accessor is like this, and an object that is made whole takes half the memory of one that grows.
  if (field && !isFluent && type === member.type) return { name, field: field.name };
  const facts: AccessorFacts = { name };
  if (field) facts.field = field.name;
  else if (body) addUses(facts, owner, body, around.hierarchy);
  else facts.abstract = true;
  if (isFluent) facts.fluent = true;
  if (type !== member.type && spell(type) !== spell(member.type)) {
    facts.type = around.values.of(type, owner.typeParameters);
  }
  return facts;
}

function directField(owner: JavaClass, body: BodyFacts, type: JavaType, hierarchy: Hierarchy): JavaField | undefined {
  const name = body.isDirect ? body.uses[0] : undefined;
  const field = name === undefined ? undefined : hierarchy.field(owner, name);
  if (!field || !isInstanceState(field)) return undefined;
  if (!body.isBoxed && type === field.type) return field;
  // A class file spells out the boxing that a source may leave implicit, so both count only between such types.
  const names = [nameOf(type), nameOf(field.type)];
  const isBoxed = body.isBoxed || isPrimitive(names[0]) !== isPrimitive(names[1]);
  return !isBoxed || names.every((it) => isPrimitive(it) || isWrapper(it)) ? field : undefined;
}

function addUses(facts: { uses?: string[] }, owner: JavaClass, body: BodyFacts, hierarchy: Hierarchy): void {
  const uses = body.uses.filter((name) => isInstanceState(hierarchy.field(owner, name)));
  if (uses.length > 0) facts.uses = uses.sort(compareText);
}

export function adderFactsOf(owner: JavaClass, { values, hierarchy }: Surroundings): AdderFacts[] {
  return addersOf(owner).map(({ name, parameters, body }) => {
    const facts: AdderFacts = { name, parameters: parameters.map((type) => values.of(type, owner.typeParameters)) };
    if (body) addUses(facts, owner, body, hierarchy);
    return facts;
  });
}

function hasTwin({ name, returns }: JavaMethod, { methods }: JavaClass): boolean {
  if (!name.startsWith("get") || !/^(boolean|java\.lang\.Boolean)$/.test(nameOf(returns) ?? "")) return false;
  const twin = `is${name.slice("get".length)}`;
  return methods.some((method) => method.name === twin && method.parameters.length === 0);
}
