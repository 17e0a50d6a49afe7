/** Edits of a `RandomModel`. Each changes the rows as a person would expect, and says the flags that a person would give. */
import { INHERITANCES, jsonOf, RandomModel, rootOf } from "./random-model.js";

const oldPath = ({ was }) => was;
const pathOf = ({ owner, name }) => `${owner.name}.${name}`;
const isBasic = ({ type }) => !type.kind;
const isSingle = ({ container }) => !container;
const isFillable = (member) =>
  isSingle(member) && (member.type.kind === "enum" || (isBasic(member) && member.type !== "bytes"));

/** What each basic type can become without a loss. */
const WIDER = {
  short: ["text", "long"],
  text: ["long"],
  int: ["bigint", "double", "decimal", "text"],
  bigint: ["decimal", "text"],
  uuid: ["text"],
  date: ["text"],
};

class Editor {
  /** Each gives a flag, once all names are final. */
  flags = [];
  #touched = new Set();

  constructor(model) {
    this.model = model;
    this.pick = model.pick;
    for (const type of model.types) {
      type.was = type.name;
      type.naming = {};
      for (const member of type.members) member.was = pathOf(member);
      for (const constant of type.constants ?? []) constant.was = constant.name;
    }
    this.old = new Set(model.used);
  }

  /** One of those that no edit has yet had, with all that the edit bears on. */
  take(candidates, bearingsOf = () => []) {
    const all = (each) => [each, ...bearingsOf(each)];
    const chosen = this.pick(candidates.filter((each) => all(each).every((part) => !this.#touched.has(part))));
    for (const part of chosen ? all(chosen) : []) this.#touched.add(part);
    return chosen;
  }

  types = (...kinds) => this.model.used.filter((type) => this.old.has(type) && kinds.includes(type.kind));
  members = (...kinds) => this.types(...kinds).flatMap(({ members }) => members.filter(({ was }) => was));
  member = (fits, bearingsOf) => this.take(this.members("entity", "component").filter(fits), bearingsOf);
  family = (entity) => this.model.entities.filter((each) => rootOf(each) === rootOf(entity));
  users = (type) => this.model.types.flatMap(({ members }) => members.filter((member) => member.type === type));

  change(member, changed) {
    for (const { values } of this.model.objectsOf(member.owner)) values.set(member, changed(values.get(member)));
  }

  /** Gives the rows that lack a value the same one. */
  fill(member) {
    const value = this.model.oneOf(member.type);
    this.change(member, (old) => old ?? value);
    this.flags.push(() => `fill ${pathOf(member)}=${value.name ?? value}`);
  }

  move(member, owner) {
    member.owner.members.splice(member.owner.members.indexOf(member), 1);
    member.owner = owner;
    owner?.members.push(member);
  }

  rename(member) {
    member.name = this.model.memberName();
    this.flags.push(() => `rename ${oldPath(member)}=${pathOf(member)}`);
  }
}

/** All that would go with a type, if nothing else used it. */
function partsOf(type) {
  if (!type.kind || type.kind === "entity") return [];
  return [
    type,
    type.naming,
    ...(type.constants ?? []),
    ...type.members.flatMap((member) => [member, ...partsOf(member.type)]),
  ];
}

const typeParts = ({ type }) => partsOf(type);

/** Each returns whether it found something to edit. */
const EDITS = {
  "add a member"(editor) {
    const owner = editor.take(editor.types("entity", "component"));
    if (!owner) return false;
    const member = editor.model.addMember(owner);
    if (!editor.take([member], typeParts)) member.type = "text";
    if (!isFillable(member)) member.optional = isSingle(member);
    if (member.container === "set" && member.type === "text") member.container = "list";
    editor.change(member, () => (member.container ? [] : null));
    if (isSingle(member) && !member.optional) editor.fill(member);
    return true;
  },
  "add an entity"(editor) {
    const entity = editor.model.addEntity();
    for (const member of entity.members) if (!editor.take([member], typeParts)) member.type = "int";
    return true;
  },
  "add a subtype"(editor) {
    const parent = editor.take(editor.types("entity").filter(({ isExtracted }) => !isExtracted));
    if (!parent) return false;
    for (const member of editor.model.addEntity(parent).members)
      if (!editor.take([member], typeParts)) member.type = "int";
    return true;
  },
  "add a constant"(editor) {
    const type = editor.take(editor.types("enum"));
    return type?.constants.splice(editor.model.below(3), 0, { name: editor.model.constantName(type) });
  },
  "add an index"(editor) {
    const member = editor.member(
      (each) => isSingle(each) && ["short", "int", "date"].includes(each.type) && each.owner.kind === "entity",
    );
    return member && Object.assign(member, { indexed: true });
  },

  "drop a member"(editor) {
    const member = editor.member(({ owner }) => owner.members.length > 1, typeParts);
    if (!member) return false;
    editor.change(member, () => null);
    editor.move(member, undefined);
    return editor.flags.push(() => `drop ${oldPath(member)}`);
  },
  "drop an entity"(editor) {
    const { model } = editor;
    const isFree = (entity) =>
      !model.entities.some(({ parent }) => parent === entity) &&
      editor.family(entity).every((each) => editor.users(each).length === 0);
    const bearings = (entity) => [
      entity.naming,
      ...editor.family(entity),
      ...entity.members.flatMap((member) => [member, ...typeParts(member)]),
    ];
    const entity = model.entities.length > 2 && editor.take(editor.types("entity").filter(isFree), bearings);
    if (!entity) return false;
    model.types.splice(model.types.indexOf(entity), 1);
    model.rows = model.rows.filter(({ type }) => type !== entity);
    return editor.flags.push(() => `drop ${entity.was}`);
  },
  "merge two constants"(editor) {
    const { model } = editor;
    const type = editor.take(
      editor.types("enum").filter(({ constants }) => constants.length > 1),
      ({ constants }) => constants,
    );
    if (!type) return false;
    const [gone] = type.constants.splice(model.below(type.constants.length), 1);
    const heir = editor.pick(type.constants);
    const inherited = (value) => (value === gone ? heir : value);
    for (const member of editor.users(type)) {
      const merged = (values) => (member.container === "set" ? [...new Set(values)] : values);
      editor.change(member, (value) => (member.container ? merged(value.map(inherited)) : inherited(value)));
    }
    return editor.flags.push(() => `rename ${type.was}.${gone.was}=${type.name}.${heir.name}`);
  },

  "rename a member"(editor) {
    const member = editor.member(() => true);
    if (member) editor.rename(member);
    return member;
  },
  "swap two names"(editor) {
    const one = editor.member(() => true);
    const other = one && editor.member(({ owner }) => owner === one.owner);
    if (!other) return false;
    [one.name, other.name] = [other.name, one.name];
    return editor.flags.push(...[one, other].map((member) => () => `rename ${oldPath(member)}=${pathOf(member)}`));
  },
  "rename a type"(editor) {
    const types = editor.types("entity", "entity", "component", "enum");
    const naming = editor.take(types.map((type) => type.naming));
    const type = types.find((each) => each.naming === naming);
    if (!type) return false;
    type.name = editor.model.typeName();
    return type.kind !== "entity" || editor.flags.push(() => `rename ${type.was}=${type.name}`);
  },
  "rename a constant"(editor) {
    const type = editor.take(editor.types("enum"));
    const constant = type && editor.take(type.constants);
    if (!constant) return false;
    constant.name = editor.model.constantName(type);
    return editor.flags.push(() => `rename ${type.was}.${constant.was}=${type.name}.${constant.name}`);
  },
  "set a table or column"(editor) {
    const member = editor.member((each) => isSingle(each) && isBasic(each) && each.owner.kind === "entity");
    if (!member) return false;
    member.column = `c_${member.name.slice(0, 20)}`;
    rootOf(member.owner).table = `t_${rootOf(member.owner).was.slice(0, 20).toLowerCase()}`;
    return true;
  },

  "widen a type"(editor) {
    const member = editor.member(({ type, container }) => WIDER[type] && container !== "set");
    return member && Object.assign(member, { type: editor.pick(WIDER[member.type]) });
  },
  "make an enum text"(editor) {
    const member = editor.member(({ type }) => type.kind === "enum", typeParts);
    return member && Object.assign(member, { type: "text" });
  },
  "make optional"(editor) {
    const member = editor.member((each) => isSingle(each) && !each.optional);
    return member && Object.assign(member, { optional: true });
  },
  "make required"(editor) {
    const member = editor.member((each) => each.optional && isFillable(each), typeParts);
    if (member) editor.fill(Object.assign(member, { optional: false }));
    return member;
  },
  "make a collection"(editor) {
    const member = editor.member((each) => isSingle(each) && each.owner.kind === "entity" && !each.type.isExtracted);
    if (!member) return false;
    const canBeSet = ["enum", "entity"].includes(member.type.kind) || member.type === "int";
    Object.assign(member, { container: canBeSet ? editor.pick(["set", "list"]) : "list", optional: false });
    editor.change(member, (value) => (value === null ? [] : [value]));
    if (editor.model.below(2) === 0) editor.rename(member);
    return true;
  },
  "make a list a set"(editor) {
    const member = editor.member(({ container, type }) => container === "list" && type.kind === "entity");
    return member && Object.assign(member, { container: "set" });
  },
  "make a component an entity"(editor) {
    const isHeldOnce = (type) => editor.users(type).every((user) => isSingle(user) && user.owner.kind === "entity");
    const type = editor.take(editor.types("component").filter(isHeldOnce), (each) => [
      ...editor.users(each),
      ...each.members,
    ]);
    return type && Object.assign(type, { kind: "entity", isExtracted: true });
  },
  "change the inheritance"(editor) {
    const root = editor.take(editor.types("entity").filter((each) => !each.parent && editor.family(each).length > 1));
    return (
      root &&
      Object.assign(root, { inheritance: editor.pick(INHERITANCES.filter((each) => each !== root.inheritance)) })
    );
  },

  "move a member up"(editor) {
    const member = editor.member(
      ({ owner }) => owner.parent,
      (each) => [each.owner, each.owner.parent, ...typeParts(each)],
    );
    if (!member) return false;
    editor.move(member, member.owner.parent);
    editor.change(member, (value) => value ?? (member.container ? [] : null));
    if (!isFillable(member)) member.optional = isSingle(member);
    else if (!member.optional) editor.fill(member);
    return true;
  },
  "move a member down"(editor) {
    const below = ({ owner }) => editor.types("entity").filter(({ parent }) => parent === owner);
    const member = editor.member(
      (each) => below(each).length > 0,
      (each) => [each.owner, ...below(each)],
    );
    if (!member) return false;
    editor.move(member, editor.pick(below(member)));
    return editor.flags.push(() => `drop ${oldPath(member)}`);
  },
  "move a member into a new component"(editor) {
    const member = editor.member(
      (each) => isFillable(each) && each.owner.kind === "entity",
      ({ owner }) => [owner],
    );
    if (!member) return false;
    const { model } = editor;
    const { owner } = member;
    const type = { kind: "component", name: model.typeName(), members: [] };
    model.types.splice(model.types.indexOf(rootOf(owner)), 0, type);
    const holder = model.addMember(owner, { type, container: undefined, optional: false });
    editor.take([type], () => [holder]);
    for (const { values } of model.objectsOf(owner)) {
      values.set(holder, { type, values: new Map([[member, values.get(member)]]) });
      values.delete(member);
    }
    editor.move(member, type);
    return editor.flags.push(() => `rename ${oldPath(member)}=${pathOf(holder)}.${member.name}`);
  },
  "move a member out of a component"(editor) {
    const isOnlyUse = (holder) =>
      holder.type.kind === "component" && isSingle(holder) && editor.users(holder.type).length === 1;
    const holder = editor.member(
      (each) => isOnlyUse(each) && each.owner.kind === "entity",
      ({ type, owner }) => [type, owner],
    );
    const member =
      holder &&
      holder.type.members.length > 1 &&
      editor.member((each) => each.owner === holder.type && isFillable(each));
    if (!member) return false;
    for (const { values } of editor.model.objectsOf(holder.owner))
      values.set(member, values.get(holder)?.values.get(member) ?? null);
    editor.move(member, holder.owner);
    member.optional ||= holder.optional;
    return editor.flags.push(() => `rename ${oldPath(holder)}.${member.name}=${pathOf(member)}`);
  },
};

export const EDIT_NAMES = Object.keys(EDITS);

/** Two releases of an application. The seed's own edit is tried first, so that a run of seeds has every kind. */
export function randomPair(seed) {
  const model = new RandomModel(seed);
  const rows = model.rows.map(jsonOf);
  const first = { model: model.source, save: rows, rows };
  const editor = new Editor(model);
  const edits = [];
  const wanted = 1 + model.below(4);
  for (let name = EDIT_NAMES[seed % EDIT_NAMES.length]; edits.length < wanted; name = model.pick(EDIT_NAMES))
    if (EDITS[name](editor)) edits.push(name);
  const flags = editor.flags.map((flag) => flag());
  const save = model.addRows(1).map(jsonOf);
  return { edits, releases: [first, { model: model.source, flags, save, rows: model.rows.map(jsonOf) }] };
}
