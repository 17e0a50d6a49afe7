/**
 * The phase after state, for a preset that stores documents. It replaces the types that hbmgen generates classes for
 * with ones that can hold all their JSON, and says which are entities. The later phases then map those as any others.
 */

import { newTypeSchema, refTo } from "../../model/graph/references.js";
import type { TypeFacts, ValueSchema } from "../../model/graph/vocabulary.js";
import type { Origin } from "../engine/journal.js";
import { applies, type ListedRule } from "../engine/question.js";
import { findIdentities } from "../identity/phase.js";
import { addedMember, type Member, type Model, type ModelType } from "../state/model.js";
import { NOTHING_STATED, overlay, type PropertyHints, type Stated, type TypeHints } from "../state/stated.js";
import type { DraftType } from "../state/type-index.js";
import { bindingOf, discriminatorFacts, REST, rowKeyOf } from "./binding.js";
import { type Draft, isDraft, rootDraft, type Slot, withSubclasses } from "./draft.js";
import { draftClasses, isLaidOut } from "./drafting.js";
import { findFamilies, MAX_TABLE_COLUMNS } from "./families.js";
import { type Placements, placeClasses, widePart } from "./tables.js";

export const documentClasses: ListedRule = {
  name: "document-classes",
  summary:
    "Generated classes can hold any JSON of their type. Every member may be absent, alternatives get a class with a member for each, and the column `json_rest` keeps what has no other.",
  example: "`string | Customer` is `TextOrCustomer`.",
};

const ORIGIN: Origin = { rule: documentClasses.name, reason: "a document must come back as it came" };

/** Past this many owners, a part's table would be mostly foreign keys, so each collection gets a join table. */
const MAX_OWNER_KEYS = 4;

interface PlacedModel extends Placements {
  readonly model: Model;
}

export function layOutDocuments(model: Model): Model {
  if (!applies(documentClasses, model)) return model;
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
  const layout = { ...placeClasses(drafts, identities), model };
  const types = new Map<string, ModelType>();
  const classes = new Map<Draft, DraftType>(drafts.map((draft) => [draft, newType(draft, layout)]));
  const laidOut = new Set(drafts.map(({ id }) => id));
  for (const type of model.types.values()) {
    if (!laidOut.has(type.id)) types.set(type.id, isLaidOut(type) ? unused(type) : type);
  }
  for (const [draft, type] of classes) {
    const parent = draft.parent && classes.get(draft.parent);
    if (parent) type.parents.push({ type: parent, arguments: [] });
    parent?.subtypes.push(type);
    type.members.push(...draftMembers(draft, type, layout));
    types.set(type.id, type);
  }
  return { ...model, types };
}

function unused(type: ModelType): ModelType {
  const reason = type.facts.typeParameters
    ? "each of its uses has a class of its own"
    : "no document holds it as itself";
  return {
    ...type,
    parents: [],
    subtypes: [],
    stated: overlay(type.stated, { role: "ignored" }, { ...ORIGIN, reason }),
  };
}

/** What the user says stays stronger than what is decided here. */
function beneath<T extends object>(stated: Stated<T> | undefined, values: T, origin: Origin): Stated<T> {
  const decided: Stated<T> = { values, layers: [{ values, origin }] };
  return (stated?.layers ?? []).reduce((all, layer) => overlay(all, layer.values, layer.origin), decided);
}

function newType(draft: Draft, layout: PlacedModel): DraftType {
  const { id, name, source } = draft;
  const found = layout.places.get(draft);
  const place = found?.answer ?? "value";
  const grounds = { rule: (found ?? ORIGIN).rule, reason: (found ?? ORIGIN).reason };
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

function draftMembers(draft: Draft, type: ModelType, layout: PlacedModel): Member[] {
  const members = draft.slots.map((slot) => memberOf(slot, type, layout));
  if (draft.parent) return members;
  const extra = (name: string, value: ValueSchema, hints: PropertyHints): Member => ({
    ...addedMember(name, value, type, ORIGIN),
    stated: overlay<PropertyHints>(NOTHING_STATED, hints, ORIGIN),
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

function memberOf(slot: Slot, type: ModelType, layout: PlacedModel): Member {
  const { name, member, container, held, holder } = slot;
  const { uid } = rootDraft(holder);
  const isKey = uid?.answer.includes(name) && layout.places.get(holder)?.answer === "shared";
  // Only through a setter can an object with an id keep what a shorter form leaves out.
  const hints: PropertyHints = { access: uid && !container ? "property" : "field" };
  const owners = isDraft(held) && layout.places.get(held)?.answer === "part" ? rootDraft(held).uses : [];
  if (container && owners.filter((use) => use.container).length > MAX_OWNER_KEYS) hints.joinTable = true;
  const reason = "nothing in its accessors concerns Hibernate";
  const stated = beneath(member?.stated, hints, { rule: ORIGIN.rule, reason });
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
    ...addedMember(name, value, type, ORIGIN),
    schema: { ...value, description: member?.schema.description },
    stated,
  };
}
