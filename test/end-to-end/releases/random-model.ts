/**
 * A random model with rows, as objects that an edit changes in place. A row's values are by member, an enum's value is
 * its constant and a reference is the row itself, so what a row should hold after a rename follows from nothing else.
 */
import fc from "fast-check";

const TYPE_NAMES =
  `Order User Group Berth Cargo Dock Engine Fleet Harbour Island Jetty Keel Lagoon Mast Pilot Quay Rudder Sail
  Tide Voyage Wharf Yacht Buoy Canal TransoceanicContainerShipmentReconciliation`.split(/\s+/);
const MEMBER_NAMES =
  `value select index limit rank colour depth flavour grade height label margin origin phase quota radius
  shade tempo unit volume width yield zone alpha beta gamma delta sigma omega lambda kappa theta north south east west größe
  hue tone tint motif genre style theme badge crest token ember frost glade haven ridge slope
  theLongestNameThatAnybodyWouldGiveToAMemberOfAClass`.split(/\s+/);
const CONSTANTS = "OPEN DONE LATE VOID HIGH LOW RED BLUE NULL IN ORDER A_VERY_LONG_CONSTANT_OF_AN_ENUM".split(" ");
const TEXTS = ["it's", "back\\slash", `\${home}`, "a;\n-- b", "日本 😀", "", " lead", "NULL", '"q"', "100%_"];

/** Each has its TypeScript, its tag, and values in the spelling of Rows.java. */
export const BASICS = {
  text: { typescript: "string", values: [...TEXTS, "é".repeat(255)] },
  short: { typescript: "string", tag: "@maxLength 20", values: [...TEXTS, "é".repeat(20)] },
  long: { typescript: "string", tag: "@text", values: [...TEXTS, "é'".repeat(3000)] },
  int: { typescript: "number", tag: "@int", values: ["0", "-1", "7", "2147483647", "-2147483648"] },
  bigint: { typescript: "number", tag: "@long", values: ["0", "9007199254740993", "-9223372036854775808", "42"] },
  double: { typescript: "number", tag: "@format double", values: ["0", "0.1", "-2.5", "123456789.125", "0.0000001"] },
  decimal: { typescript: "number", tag: "@decimal", values: ["0", "-0.000000000000000001", "12345678901234567890.5"] },
  boolean: { typescript: "boolean", values: ["true", "false"] },
  instant: {
    typescript: "Date",
    values: ["1970-01-01T00:00:00Z", "2031-03-09T08:15:00.123456Z", "1901-12-13T20:45:52Z"],
  },
  date: { typescript: "string", tag: "@format date", values: ["2024-02-29", "1899-12-31", "9999-12-31"] },
  uuid: {
    typescript: "string",
    tag: "@format uuid",
    values: ["123e4567-e89b-42d3-a456-426614174000", "ffffffff-0000-4000-8000-000000000001"],
  },
  bytes: { typescript: "Uint8Array", values: ["", "00", "275c00ff"] },
};

export const INHERITANCES = ["single-table", "joined", "table-per-class"];
const ROLLS = 4000;

export const rootOf = (entity) => (entity.parent ? rootOf(entity.parent) : entity);
export const isBelow = (entity, above) =>
  entity === above || (entity.parent !== undefined && isBelow(entity.parent, above));
export const membersOf = (type) => [...(type.parent ? membersOf(type.parent) : []), ...type.members];

export class RandomModel {
  /** Enums, components and entities. Each refers only to earlier ones, so no association has two ends. */
  types = [];
  /** In the order in which they can be saved. */
  rows = [];
  #rolls;
  #rolled = 0;
  #names = new Set();
  #tags = 0;

  constructor(seed) {
    this.#rolls = fc.sample(fc.nat(), { seed: Math.imul(seed, 0x9e3779b1), numRuns: ROLLS, unbiased: true });
    for (let count = 1 + this.below(2); count > 0; count--) {
      const constants = this.several(CONSTANTS, 2 + this.below(3)).map((name) => ({ name }));
      this.types.push({ kind: "enum", name: this.typeName(), constants, members: [] });
    }
    for (let count = 1 + this.below(2); count > 0; count--) this.addType({ kind: "component" }, 2);
    for (let count = 2 + this.below(2); count > 0; count--) {
      const root = this.addEntity();
      for (let subtypes = this.pick([0, 0, 1, 2, 3]); subtypes > 0; subtypes--)
        this.addEntity(this.pick(this.entities.filter((each) => isBelow(each, root))));
    }
    this.addRows(2);
  }

  below = (limit) => this.#rolls[this.#rolled++ % ROLLS] % limit;
  pick = (choices) => choices[this.below(choices.length || 1)];
  several = (choices, count) => [...new Set(Array.from({ length: count }, () => this.pick(choices)))];

  #unused(names) {
    const name = this.pick(names.filter((each) => !this.#names.has(each))) ?? `${names[0]}${this.#names.size}`;
    this.#names.add(name);
    return name;
  }

  typeName = () => this.#unused(TYPE_NAMES);
  memberName = () => this.#unused(MEMBER_NAMES);
  constantName = ({ constants }, old = []) =>
    this.pick(CONSTANTS.filter((name) => ![...constants, ...old].some((each) => [each.name, each.was].includes(name))));

  get entities() {
    return this.types.filter(({ kind }) => kind === "entity");
  }

  /** The entities, and what they hold. */
  get used() {
    const found = new Set(this.entities);
    for (const type of found) for (const member of type.members) if (member.type.kind) found.add(member.type);
    return this.types.filter((type) => found.has(type));
  }

  addEntity(parent = undefined) {
    const root = parent ? {} : { inheritance: this.pick(INHERITANCES), hasTextId: this.below(4) === 0 };
    return this.addType({ kind: "entity", parent, ...root }, parent ? 1 : 3);
  }

  addType(traits, least) {
    const type = { ...traits, name: this.typeName(), members: [] };
    this.types.push(type);
    for (let count = least + this.below(3); count > 0; count--) this.addMember(type);
    return type;
  }

  addMember(owner, traits = {}) {
    const isEntity = owner.kind === "entity";
    const earlier = this.types.slice(0, this.types.indexOf(rootOf(owner)));
    const kind = this.pick(["basic", "basic", "basic", "enum", "component", isEntity ? "entity" : "basic"]);
    const type =
      traits.type ??
      this.pick(earlier.filter((each) => each.kind === kind && !each.isExtracted)) ??
      this.pick(Object.keys(BASICS));
    const containers = type.kind === "component" ? ["list"] : type.kind ? ["list", "set"] : ["list", "map"];
    if (["short", "int", "date"].includes(type)) containers.push("set");
    const container = isEntity && this.below(4) === 0 ? this.pick(containers) : undefined;
    const member = {
      name: this.memberName(),
      owner,
      type,
      container,
      optional: !container && this.below(2) === 0,
      ...traits,
    };
    owner.members.push(member);
    return member;
  }

  /** Returns them. */
  addRows(each) {
    const first = this.rows.length;
    for (const type of this.entities.filter(({ isExtracted }) => !isExtracted)) {
      for (let count = each; count > 0; count--)
        this.rows.push({ ...this.#objectOf(type), tag: `t${100 + this.#tags++}` });
    }
    return this.rows.slice(first);
  }

  #objectOf(type) {
    return { type, values: new Map(membersOf(type).map((member) => [member, this.#valueOf(member)])) };
  }

  #valueOf({ type, container, optional }) {
    if (!container) return optional && this.below(3) === 0 ? null : this.oneOf(type);
    const elements = Array.from({ length: this.below(4) }, () => this.oneOf(type));
    return container === "set" || type.kind === "entity" ? [...new Set(elements)] : elements;
  }

  oneOf(type) {
    if (type.kind === "enum") return this.pick(type.constants);
    if (type.kind === "component" || type.isExtracted) return this.#objectOf(type);
    return this.pick(type.kind ? this.rows.filter((row) => isBelow(row.type, type)) : BASICS[type].values);
  }

  /** The rows and components of a type, wherever they are. */
  objectsOf(type) {
    const inside = ({ values }) => [...values.values()].flat().filter((value) => value?.values && !value.tag);
    const all = (objects) => objects.flatMap((object) => [object, ...all(inside(object))]);
    return all(this.rows).filter((object) => isBelow(object.type, type));
  }

  get source() {
    return this.used.map((type) => sourceOf(type, this)).join("\n");
  }
}

const tagged = (tags) => (tags.some(Boolean) ? `/** ${tags.filter(Boolean).join(" ")} */ ` : "");

function sourceOf(type, { entities }) {
  if (type.kind === "enum")
    return `enum ${type.name} { ${type.constants.map(({ name }) => `${name} = "${name}"`).join(", ")} }`;
  const isRoot = type.kind === "entity" && !type.parent;
  const hasSubtypes = isRoot && entities.some(({ parent }) => parent === type);
  const tags = tagged([hasSubtypes && `@inheritance ${type.inheritance}`, type.table && `@table ${type.table}`]);
  const identity = !isRoot
    ? []
    : [`id: ${type.hasTextId ? "string" : "number"};`, ...(type.isExtracted ? [] : ["tag: string;"])];
  const lines = [...identity, ...type.members.map(memberSource)].map((line) => `  ${line}\n`);
  return `${tags}\ninterface ${type.name}${type.parent ? ` extends ${type.parent.name}` : ""} {\n${lines.join("")}}`;
}

function memberSource({ name, type, container, optional, column, indexed }) {
  const one = type.kind ? type.name : BASICS[type].typescript;
  const whole = { list: `${one}[]`, set: `Set<${one}>`, map: `Record<string, ${one}>` }[container] ?? one;
  const association = type.kind === "entity" && (container ? "@manyToMany" : "@manyToOne");
  const tags = tagged([BASICS[type]?.tag, association, column && `@column ${column}`, indexed && "@index"]);
  return `${tags}${name}${optional ? "?" : ""}: ${whole};`;
}

/** As Rows.java writes and reads it. */
export function jsonOf({ type, tag, values }) {
  const one = (value) => value?.tag ?? (value?.values ? jsonOf(value) : (value?.name ?? value));
  const members = membersOf(type).map((member) => {
    const value = values.get(member);
    if (!member.container) return [member.name, one(value)];
    if (member.container === "map")
      return [member.name, Object.fromEntries(value.map((each, position) => [TEXTS[position], one(each)]))];
    return [member.name, member.container === "set" ? value.map(one).sort() : value.map(one)];
  });
  const row = tag && { $type: type.name, tag, ...(rootOf(type).hasTextId && { id: `it's ${tag}` }) };
  return { ...row, ...Object.fromEntries(members) };
}
