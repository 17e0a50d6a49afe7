/**
 * Random models, apart from any language. fast-check draws a sketch whose types refer to each other by number, and
 * `resolve` turns every sketch into a legal model.
 */
import fc from "fast-check";
import { upperFirst } from "../../../src/support/words.js";
import * as java from "./java.js";
import { constantNames, memberName, typeName } from "./names.js";
import * as typescript from "./typescript.js";

const LANGUAGES = { java, typescript };
/** An association has no row for null, so entities in these containers always get the warning `null-elements`. */
const OF_VALUES = new Set(["gaps", "blanks"]);

const weighted = (weights) =>
  fc.oneof(...Object.entries(weights).map(([value, weight]) => ({ weight, arbitrary: fc.constant(value) })));
const oneIn = (count) => fc.integer({ min: 1, max: count }).map((draw) => draw === count);
const choice = fc.nat(59);

function memberSketch(language) {
  const { BASICS, KEYS, CONTAINERS } = LANGUAGES[language];
  const value = (kinds, basics) => fc.record({ kind: weighted(kinds), basic: fc.constantFrom(...basics), choice });
  return fc.record({
    name: memberName[language],
    container: weighted(CONTAINERS),
    value: value({ basic: 4, enum: 1, component: 3, entity: 4 }, Object.keys(BASICS)),
    key: value({ basic: 5, enum: 2, component: 1, entity: 1 }, KEYS),
    optional: fc.boolean(),
    /** How the target points back, if it does. */
    back: weighted({ none: 3, one: 2, set: 1, list: 1 }),
    backName: memberName[language],
    backOptional: fc.boolean(),
    namedAfterType: oneIn(3),
  });
}

function typeSketch(language) {
  const { IDS, STYLES } = LANGUAGES[language];
  return fc.record({
    name: typeName,
    module: weighted({ shop: 5, billing: 1 }),
    role: weighted({ entity: 3, subclass: 3, component: 3, base: 1 }),
    parent: choice,
    inherits: fc.boolean(),
    abstract: oneIn(5),
    generic: oneIn(3),
    id: fc.constantFrom(...IDS),
    versioned: oneIn(5),
    inheritance: fc.constantFrom("single-table", "joined", "table-per-class"),
    style: fc.constantFrom(...STYLES),
    /** An entity that is named as a part of this one, and how it is held. */
    part: fc.record({
      word: fc.constantFrom("Line", "Item", "Entry"),
      container: weighted({ none: 12, list: 3, set: 1, map: 1 }),
      back: weighted({ none: 2, optional: 1, required: 1 }),
      id: fc.constantFrom(...IDS),
      member: memberSketch(language),
    }),
    members: fc.array(memberSketch(language), { minLength: 1, maxLength: 4 }),
  });
}

function modelIn(language) {
  return fc
    .record({
      types: fc.array(typeSketch(language), { minLength: 2, maxLength: 7, size: "max" }),
      enumeration: fc.record({ name: typeName, constants: constantNames }),
      naming: weighted({ snake_case: 8, UPPER_SNAKE_CASE: 1, "as-is": 1 }),
    })
    .map((sketch) => resolve(sketch, language));
}

export const models = fc.oneof(modelIn("java"), modelIn("typescript"));

function resolve(sketch, language) {
  const model = { language, naming: sketch.naming, types: [] };
  const enumeration = addType(model, { ...sketch.enumeration, module: "shop", role: "enum" });
  const declared = sketch.types.map((each, position) => {
    const isLast = position === sketch.types.length - 1;
    const needsEntity = isLast && !model.types.some(({ role }) => role === "entity");
    return declare(model, needsEntity ? { ...each, role: "entity" } : each);
  });
  for (const type of declared) {
    const hasSubclasses = declared.some(({ parent }) => parent === type);
    const isAboveEntity = declared.some((other) => other.role === "entity" && ancestry(other.parent).includes(type));
    type.abstract = type.role === "base" || (type.abstract && isAboveEntity);
    if (type.style === "record" && (type.role !== "component" || type.parent || hasSubclasses)) type.style = "fields";
  }
  declared.forEach((type, position) => {
    for (const member of sketch.types[position].members) addSketchedMember(model, type, member, enumeration);
  });
  // They come last, so that nothing else refers to them.
  const parts = declared.flatMap((type, position) => addPart(model, type, sketch.types[position].part, enumeration));
  model.types.push(...parts);
  return model;
}

function addPart(model, owner, { word, container, back, id, member }, enumeration) {
  const name = owner.name + word;
  if (owner.role !== "entity" || container === "none" || model.types.some((type) => type.name === name)) return [];
  const part = { name, module: owner.module, role: "entity", parent: null, style: owner.style, members: [] };
  part.members.push({ name: "id", container: "one", value: idValue(model, part, id) });
  if (back !== "none") {
    part.members.push({
      name: nameAfter(owner),
      container: "one",
      value: { type: owner },
      optional: back === "optional",
    });
  }
  addSketchedMember(model, part, { ...member, back: "none" }, enumeration);
  addMember(model, owner, { name: "parts", container, value: { type: part }, key: { basic: "string" } });
  return [part];
}

function addType(model, type) {
  const isTaken = (name) => model.types.some((other) => other.module === type.module && other.name === name);
  let { name } = type;
  for (let number = 2; isTaken(name); number++) name = `${type.name}${number}`;
  const added = { parent: null, abstract: false, style: "fields", ...type, name, members: [] };
  model.types.push(added);
  return added;
}

const chosen = (candidates, number) => candidates[number % candidates.length] ?? null;
const withRole = (model, role) => model.types.filter((type) => type.role === role);
const ancestry = (type) => (type ? [type, ...ancestry(type.parent)] : []);

function parentFor(model, { role, inherits, parent }) {
  if (role === "subclass") return chosen(withRole(model, "entity"), parent);
  if (role === "component") return inherits && parent % 2 === 0 ? chosen(withRole(model, role), parent / 2) : null;
  // A base below an entity is an unmapped class in the middle of a hierarchy.
  if (role === "base")
    return inherits ? chosen([...withRole(model, "base"), ...withRole(model, "entity")], parent) : null;
  return chosen(withRole(model, "base"), parent);
}

function declare(model, sketch) {
  const parent = parentFor(model, sketch);
  const role = sketch.role === "subclass" ? "entity" : sketch.role;
  const { name, module, abstract, style, inheritance } = sketch;
  const type = addType(model, { name, module, role, parent, abstract, style, inheritance });
  if (parent?.generic) type.argument = idValue(model, type, sketch.id);
  if (parent || role === "component") return type;
  type.generic = role === "base" && sketch.generic;
  addMember(model, type, { name: "id", value: type.generic ? { variable: "ID" } : idValue(model, type, sketch.id) });
  if (sketch.versioned) addMember(model, type, { name: "version", value: { basic: "version" } });
  return type;
}

function idValue(model, owner, id) {
  if (id !== "composite") return { basic: id };
  const type = addType(model, { name: `${owner.name}Code`, module: owner.module, role: "key" });
  addMember(model, type, { name: "group", value: { basic: "string" } });
  addMember(model, type, { name: "number", value: { basic: "long" } });
  return { type };
}

/** Adds it unless a class above or below has a member of its name. */
function addMember(model, owner, member) {
  const related = [...ancestry(owner), ...model.types.filter((type) => ancestry(type).includes(owner))];
  const key = model.language === "java" ? upperFirst : (name) => name;
  if (related.some(({ members }) => members.some(({ name }) => key(name) === key(member.name)))) return;
  owner.members.push({ container: "one", optional: false, ...member });
}

function addSketchedMember(model, owner, sketch, enumeration) {
  const sketchedValue = ({ kind, basic, choice }) => {
    const type = kind === "enum" ? enumeration : chosen(withRole(model, kind), choice);
    return type ? { type } : { basic };
  };
  const { container, optional, back, namedAfterType } = sketch;
  const value = sketchedValue(
    OF_VALUES.has(container) && sketch.value.kind === "entity" ? { basic: sketch.value.basic } : sketch.value,
  );
  const isReference = value.type?.role === "entity";
  const nameFor = (type, name) => (isReference && namedAfterType ? nameAfter(type) : name);
  const name = nameFor(value.type, sketch.name);
  addMember(model, owner, { name, container, value, key: sketchedValue(sketch.key), optional });
  if (!isReference || back === "none" || owner.role !== "entity") return;
  const backName = nameFor(owner, sketch.backName);
  addMember(model, value.type, {
    name: backName,
    container: back,
    value: { type: owner },
    optional: sketch.backOptional,
  });
}

function nameAfter({ name }) {
  const first = name.charAt(0).toLowerCase();
  return first.length === 1 ? first + name.slice(1) : name;
}

/** The model with one more member, of a fresh name and a value type, in a class that nothing extends. */
export function withUnrelatedMember(model, number) {
  const copy = structuredClone(model);
  const isLeaf = (type) => !copy.types.some(({ parent }) => parent === type);
  // A component's first value can make other members storable, and their names can clash with existing ones.
  const hasValue = ({ members }) => members.some(({ container, value }) => container === "one" && value.basic);
  const owners = [...withRole(copy, "entity"), ...withRole(copy, "component").filter(hasValue)];
  const owner = chosen(owners.filter(isLeaf), number);
  const container = owner?.role === "entity" ? chosen(["one", "list", "set", "map"], number) : "one";
  const text = { basic: "string" };
  owner?.members.unshift({ name: "aardvark", container, value: text, key: text, optional: true });
  return copy;
}

/** Source files by path, and the settings that go with them. */
export function projectOf(model) {
  const { fileOf, idOf } = LANGUAGES[model.language];
  const roots = withRole(model, "entity").filter(
    (type) => model.types.some(({ parent }) => parent === type) && type.inheritance !== "single-table",
  );
  const isTop = (type) => ancestry(type.parent).every(({ role }) => role !== "entity");
  // An interface cannot say that it is abstract, so a setting has to.
  const types = roots
    .filter(isTop)
    .flatMap((root) => [
      [idOf(root, model), { role: "entity", inheritance: root.inheritance }],
      ...(model.language === "java" ? [] : ancestry(root.parent).map((base) => [idOf(base, model), { role: "base" }])),
    ]);
  return {
    files: Object.fromEntries(model.types.map((type) => fileOf(type, model))),
    settings: { naming: model.naming, types: Object.fromEntries(types) },
  };
}

/** Each model has a seed of its own, so that one can be run again alone. */
export function modelWithSeed(seed) {
  return fc.sample(models, { seed: Math.imul(seed, 0x9e3779b1), numRuns: 1, unbiased: true })[0];
}
