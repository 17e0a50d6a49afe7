/** The columns of each member, by convention. */

import { columnConstraintsOf } from "../../rules/constraints/columns.js";
import { type EntityPlan, rootOf } from "../../rules/hierarchy/entity.js";
import { refusesNullInElement } from "../../rules/storage/element-columns.js";
import type { Part } from "../../rules/storage/plan.js";
import type { JoinColumnFacts, KeyColumn, MemberFacts, ToOneFacts } from "../facts.js";
import { owningEndOf } from "../parts.js";
import { collectionOf } from "./collections.js";
import { basicIn, type Conventions, foreignKeyIn, type Holder, RANKS, type Slot } from "./columns.js";

export function addMembers(parts: readonly Part[], holder: Holder, conventions: Conventions): void {
  const { twinIds } = conventions.plan;
  // An association beside its id takes that one's column.
  const inOrder = twinIds.size > 0 ? parts.toSorted((a, b) => Number(twinIds.has(a)) - Number(twinIds.has(b))) : parts;
  for (const part of inOrder) {
    const members = [...holder.members, part.member.name];
    const storage = storageOf(part, members, holder, conventions);
    if (!storage) continue;
    const { index } = part.member.stated.values;
    const details = index === undefined ? undefined : { index };
    conventions.members.set(part, { entity: holder.entity, members, storage, details });
  }
}

function storageOf(
  part: Part,
  members: readonly string[],
  holder: Holder,
  conventions: Conventions,
): MemberFacts["storage"] | undefined {
  const { storage, member } = part;
  const { scheme } = conventions;
  if (storage.kind === "skipped") return undefined;
  if (storage.kind === "collection") return collectionOf({ part, plan: storage, members, holder, conventions });
  if (storage.kind === "component") {
    const prefix = [...holder.prefix, member.stated.values.column ?? member.name].filter(Boolean);
    addMembers(storage.parts, { ...holder, members, prefix, present: holder.present && !part.nullable }, conventions);
    return storage;
  }
  const path = holder.prefix.length === 0 && members.length === 1 ? members : [...holder.prefix, member.name];
  const { column: chosen, unique = false } = member.stated.values;
  const isBasic = storage.kind === "basic";
  const slot: Slot = {
    columns: holder.columns,
    entity: holder.entity,
    members,
    path: isBasic ? scheme.column(path) : scheme.foreignKey(path),
    chosen,
    rank: holder.key ? RANKS.key : isBasic ? RANKS.value : RANKS.reference,
    nullable:
      !holder.identifying &&
      (part.nullable ||
        !holder.present ||
        (holder.inElement === true && !refusesNullInElement(part, conventions.plan))),
    unique: unique && !holder.key,
  };
  if (!isBasic) return toOneOf(part, storage.target, slot, holder, conventions);
  const twin = conventions.plan.idReferences.get(part)?.twin?.part;
  if (twin && conventions.plan.links.get(twin)?.kind === "one-to-one") slot.unique ||= !holder.key;
  if (twin?.member.stated.values.column !== undefined) slot.chosen ??= twin.member.stated.values.column;
  const value = basicIn(slot, storage, conventions, enforcedOf(part, conventions));
  holder.key?.push({ column: value.column, path: [member.name], copy: slot });
  return value;
}

function toOneOf(part: Part, target: EntityPlan, slot: Slot, holder: Holder, conventions: Conventions): ToOneFacts {
  const { plan, java } = conventions;
  const link = plan.links.get(part);
  const kind = link?.kind === "one-to-one" && !holder.key ? "one-to-one" : "many-to-one";
  slot.nullable ||= !holder.identifying && plan.nullableKeys.has(part);
  slot.unique ||= kind === "one-to-one";
  if (!slot.unique && !link?.otherEnd) slot.sharedAs = target.type.id;
  const key = conventions.keyOf(rootOf(target));
  const shared = twinColumnOf(part, key, conventions);
  if (shared) slot.nullable = true;
  const columns = shared ?? (link?.inverse ? [] : foreignKeyIn(slot, target, conventions));
  for (const [index, column] of holder.key ? columns.entries() : []) {
    const path = [part.member.name, ...(key[index]?.path ?? [])];
    holder.key?.push({ column, path, copy: columns.length === 1 ? slot : { path, chosen: undefined } });
  }
  const owner = owningEndOf(part, plan);
  const mappedBy = owner ? java.nameOf(owner) : null;
  return { kind, target, join: { columns }, mappedBy, optional: slot.nullable || mappedBy !== null };
}

/** What the database enforces of a column, in which sibling classes have to agree to share it. */
function enforcedOf(part: Part, { plan }: Conventions): string | undefined {
  if (!plan.entities.get(part.holder)?.parent && plan.entities.has(part.holder)) return undefined;
  const reference = plan.idReferences.get(part);
  const key = reference && [reference.target.type.id, reference.enforced, reference.onDelete];
  return JSON.stringify([key, columnConstraintsOf(part, plan)]);
}

function twinColumnOf(part: Part, [key]: KeyColumn[], { plan, members }: Conventions): JoinColumnFacts[] | undefined {
  const id = plan.twinIds.get(part);
  const facts = id && members.get(id)?.storage;
  return facts?.kind === "basic" && key ? [Object.assign(facts.column, { references: key.column })] : undefined;
}
