import { compareText, sortedBy } from "../../../support/collections.js";
import { beanName } from "../../../support/words.js";
import { type JavaClass, type JavaField, type JavaMethod, type JavaType, nameOf, spell } from "../java-class.js";
import { memoized } from "../memoized.js";

/** A field and the accessors that share its name. */
export interface Member {
  name: string;
  type: JavaType;
  field: JavaField | undefined;
  getter: JavaMethod | undefined;
  setter: JavaMethod | undefined;
}

interface AccessorName {
  prefix: string;
  property: string;
  /** `getaName` is an accessor, and so is `getname` beside a field `name`; `issue` and `settle` are not. */
  needsField: boolean;
}

const accessorName: (method: string) => AccessorName | null = memoized((method) => {
  const [, prefix, suffix] = /^(get|is|set)(.+)$/.exec(method) ?? [];
  if (!prefix || !suffix) return null;
  return { prefix, property: beanName(suffix), needsField: /^\p{Ll}(?!\p{Lu})/u.test(suffix) };
});

/** A class's fields in their order, then its accessors that have no field of their name, by name. */
export function membersOf(type: JavaClass): Member[] {
  const members = new Map<string, Member>();
  for (const field of type.fields) {
    if (field.isStatic && field.isFinal) continue;
    members.set(field.name, { name: field.name, type: field.type, field, getter: undefined, setter: undefined });
  }
  const fieldCount = members.size;
  for (const method of type.methods) {
    // A class file has an accessor for each of a record's components, and one may be called `isOpen`.
    const isComponent = type.kind === "record" && members.get(method.name)?.field;
    if (method.parameters.length === 0 && !isComponent) addGetter(members, method);
  }
  for (const method of type.methods) {
    if (method.parameters.length === 1) addSetter(members, method);
  }
  const all = [...members.values()];
  if (all.length === fieldCount) return all;
  return [...all.slice(0, fieldCount), ...sortedBy(all.slice(fieldCount), (member) => member.name)];
}

function addGetter(members: Map<string, Member>, method: JavaMethod): void {
  const name = accessorName(method.name);
  const returns = nameOf(method.returns);
  if (!name || name.prefix === "set" || returns === "void") return;
  if (name.prefix === "is" && returns !== "boolean" && returns !== "java.lang.Boolean") return;
  const member = memberFor(members, name, method.returns);
  if (!member || (member.getter && name.prefix === "is")) return;
  member.getter = method;
  if (!member.field) member.type = method.returns;
}

function addSetter(members: Map<string, Member>, method: JavaMethod): void {
  const name = accessorName(method.name);
  const type = method.parameters[0];
  const member = type && name?.prefix === "set" && memberFor(members, name, type);
  if (!member || (member.setter && compareText(rank(member, member.setter), rank(member, method)) < 0)) return;
  member.setter = method;
  if (!member.field && !member.getter) member.type = type;
}

/** Overloads in order of preference, whatever their order in the class. */
function rank({ getter, field }: Member, setter: JavaMethod): string {
  const type = setter.parameters.map(spell).join();
  const wanted = [getter?.returns, field?.type].flatMap((candidate) => (candidate ? [spell(candidate)] : []));
  const erased = (spelling: string): string => spelling.replace(/<.*>/, "");
  const place = wanted.map(erased).indexOf(erased(type));
  return `${place < 0 ? wanted.length : place} ${type}`;
}

function memberFor(members: Map<string, Member>, name: AccessorName, type: JavaType): Member | undefined {
  const known = members.get(name.property);
  if (name.needsField) return known?.field ? known : undefined;
  if (known) return known;
  const member = { name: name.property, type, field: undefined, getter: undefined, setter: undefined };
  members.set(name.property, member);
  return member;
}

export function addersOf(type: JavaClass): JavaMethod[] {
  const adders = type.methods.filter(
    ({ name, parameters }) =>
      name.startsWith("add") && /^add\P{Ll}/u.test(name) && (parameters.length === 1 || parameters.length === 2),
  );
  return sortedBy(adders, (adder) => `${adder.name}(${adder.parameters.map(spell)})`);
}

/** Whether the member holds data of an instance, as far as its declaration shows. */
export function isState({ field, getter, setter }: Member): boolean {
  return Boolean((field && !field.isStatic && !field.isTransient) || (getter && setter));
}
