/**
 * The phase after state, for a preset that stores documents. It replaces the types that hbmgen generates classes for
 * with ones that can hold all their JSON, and says which are entities. The later phases then map those as any others.
 */

import { newTypeSchema, refTo } from "../../model/graph/references.js";
import { shapeOf } from "../../model/graph/shape.js";
import type { TypeFacts, ValueSchema } from "../../model/graph/vocabulary.js";
import type { Origin } from "../engine/journal.js";
import type { RuleFor } from "../engine/question.js";
import { findIdentities } from "../identity/phase.js";
import type { Member, Model, ModelType } from "../state/model.js";
import { NOTHING_STATED, overlay, type PropertyHints, type Stated, type TypeHints } from "../state/stated.js";
import type { DraftType } from "../state/type-index.js";
import { bindingOf, discriminatorFacts, REST, rowKeyOf } from "./binding.js";
import { type Draft, isDraft, rootOf, type Slot, withSubclasses } from "./draft.js";
import { draftClasses, isLaidOut } from "./drafting.js";
import { findFamilies, MAX_TABLE_COLUMNS } from "./families.js";
import { LAYOUT } from "./questions.js";
import { type Placements, placeClasses, widePart } from "./tables.js";

export const documentClasses: RuleFor<typeof LAYOUT> = {
  name: "document-classes",
  question: LAYOUT,
  summary:
    "Generated classes can hold any JSON of their type. Every member may be absent, alternatives get a class with a member for each, and the column `json_rest` keeps what has no other.",
  example: "`string \\| Customer` is `TextOrCustomer`.",
  decide: () => ({ answer: true, reason: "a document must come back as it came" }),
};

/** Past this many owners, a part's table would be mostly foreign keys, so each collection gets a join table. */
const MAX_OWNER_KEYS = 4;

interface Layout extends Placements {
  readonly model: Model;
  readonly origin: Origin;
}

export function layOutDocuments(model: Model): Model {
  const origin = LAYOUT.ask(null, model);
  if (!origin) return model;
  if (model.options.jackson === false) {
    const message = 'The classes of this preset cannot do without Jackson, so "jackson" cannot be false.';
    model.journal.report("error", {
      code: "invalid-setting",
      file: model.options.configFile,
      message,
      fix: "Remove the setting.",
    });
  }
  const identities = findIdentities(model);
  const drafts = draftClasses(findFamilies(identities), identities);
  const layout = { ...placeClasses(drafts, identities), model, origin };
  const types = new Map<string, ModelType>();
  const classes = new Map<Draft, DraftType>(drafts.map((draft) => [draft, newType(draft, layout)]));
  const laidOut = new Set(drafts.map(({ id }) => id));
  for (const type of model.types.values()) {
    if (!laidOut.has(type.id)) types.set(type.id, isLaidOut(type) ? unused(type, origin) : type);
  }
  for (const [draft, type] of classes) {
    const parent = draft.parent && classes.get(draft.parent);
    if (parent) type.parents.push({ type: parent, arguments: [] });
    parent?.subtypes.push(type);
    type.members.push(...membersOf(draft, type, layout));
    types.set(type.id, type);
  }
  return { ...model, types };
}

function unused(type: ModelType, { rule }: Origin): ModelType {
  const reason = type.facts.typeParameters
    ? "each of its uses has a class of its own"
    : "no document holds it as itself";
  return { ...type, parents: [], subtypes: [], stated: overlay(type.stated, { role: "ignored" }, { rule, reason }) };
}

/** What the user says stays stronger than what is decided here. */
function beneath<T extends object>(stated: Stated<T> | undefined, values: T, origin: Origin): Stated<T> {
  const decided: Stated<T> = { values, layers: [{ values, origin }] };
  return (stated?.layers ?? []).reduce((all, layer) => overlay(all, layer.values, layer.origin), decided);
}

function newType(draft: Draft, layout: Layout): DraftType {
  const { id, name, source } = draft;
  const found = layout.places.get(draft);
  const place = found?.answer ?? "value";
  const grounds = { rule: (found ?? layout.origin).rule, reason: (found ?? layout.origin).reason };
  const { language = "schema", inlineIn } = source?.facts ?? {};
  const facts: TypeFacts = { id, language, kind: "interface", inlineIn, ...discriminatorFacts(draft, layout.model) };
  const columns = withSubclasses(draft).reduce((sum, each) => sum + (layout.widths.get(each) ?? 0), 0);
  const isWide = !draft.parent && draft.subclasses.length > 0 && columns > MAX_TABLE_COLUMNS;
  let stated = beneath<TypeHints>(source?.stated, { role: place === "value" ? "component" : "entity" }, grounds);
  if (isWide)
    stated = beneath(
      stated,
      { inheritance: "joined" },
      { rule: widePart.name, reason: `one table would have ${columns} columns` },
    );
  if (!draft.parent && place === "shared" && draft.uid) stated = overlay(stated, { id: draft.uid.answer }, draft.uid);
  if (!draft.parent && place === "part")
    stated = overlay(
      stated,
      { id: rowKeyOf(draft), generator: "assigned" },
      { rule: grounds.rule, reason: "a part is keyed by its owner and its place there" },
    );
  return {
    id,
    name,
    schema: { ...newTypeSchema(name, facts), description: source?.schema.description },
    facts,
    parents: [],
    subtypes: [],
    stated,
    members: [],
    stateless: [...(source?.stateless ?? [])],
    document: bindingOf(draft, layout),
  };
}

function membersOf(draft: Draft, type: ModelType, layout: Layout): Member[] {
  const members = draft.slots.map((slot) => memberOf(slot, type, layout));
  if (draft.parent) return members;
  const extra = (name: string, value: ValueSchema, hints: PropertyHints): Member => ({
    ...newMember(name, value, type, layout),
    stated: overlay<PropertyHints>(NOTHING_STATED, hints, layout.origin),
  });
  const isPart = layout.places.get(draft)?.answer === "part";
  return [
    ...(isPart
      ? [extra(rowKeyOf(draft), { type: "string", "x-java-type": "java.util.UUID" }, { access: "property" })]
      : []),
    ...(draft.kind === "members" ? [extra(REST, { type: "string" }, { access: "property", type: "text" })] : []),
    ...members,
  ];
}

function newMember(name: string, value: ValueSchema, declaredIn: ModelType, { origin }: Layout): Member {
  const shape = shapeOf(value, { keywords: true });
  const access = "property";
  return {
    name,
    schema: value,
    declaredIn,
    value,
    shape,
    generic: false,
    required: false,
    access,
    field: null,
    origin,
    stated: NOTHING_STATED,
  };
}

function memberOf(slot: Slot, type: ModelType, layout: Layout): Member {
  const { name, member, container, held, holder } = slot;
  const { uid } = rootOf(holder);
  const isKey = uid?.answer.includes(name) && layout.places.get(holder)?.answer === "shared";
  // Only through a setter can an object with an id keep what a shorter form leaves out.
  const hints: PropertyHints = { access: uid && !container ? "property" : "field" };
  const owners = isDraft(held) && layout.places.get(held)?.answer === "part" ? rootOf(held).uses : [];
  if (container && owners.filter((use) => use.container).length > MAX_OWNER_KEYS) hints.joinTable = true;
  const reason = "nothing in its accessors concerns Hibernate";
  const stated = beneath(member?.stated, hints, { rule: layout.origin.rule, reason });
  if (member && (!held || (isKey && member.shape.kind === "scalar" && member.shape.unsized)))
    return { ...member, declaredIn: type, required: false, stated };
  const single: ValueSchema = isDraft(held) ? { $ref: refTo(held.id) } : (held?.value ?? {});
  const value: ValueSchema =
    container === "list"
      ? { type: "array", items: single }
      : container
        ? { type: "object", additionalProperties: single }
        : single;
  return {
    ...newMember(name, value, type, layout),
    schema: { ...value, description: member?.schema.description },
    stated,
  };
}
