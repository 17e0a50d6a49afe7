/** The second phase: which member identifies each type. */

import { membersOf } from "../state/members.js";
import { isKept, type Member, type Model, type ModelType } from "../state/model.js";
import { type Identities, UID, UID_NAMES, type Uid, type UidSearch } from "./questions.js";
import { statedUid } from "./uid-names.js";

export function findIdentities(model: Model): Identities {
  const search: UidSearch = { ...model, uidNames: model.options.uid ?? UID_NAMES.settle(null, model).answer };
  const uids = new Map<ModelType, Uid | undefined>();
  // Most subclasses are never asked about.
  const uidOf = (type: ModelType): Uid | undefined => {
    if (!uids.has(type)) uids.set(type, findUid(type, membersOf(type, search), search));
    return uids.get(type);
  };
  return { ...search, uidOf };
}

/** The UID among some of a type's members. */
export function findUid(
  type: ModelType,
  members: readonly Member[],
  search: UidSearch,
  names: readonly string[] = search.uidNames,
): Uid | undefined {
  const stated = statedUid(type, members);
  if (stated) return stated;
  const found = UID.ask({ type, members: members.filter(isKept), names }, search);
  return found?.answer ? { ...found, answer: [found.answer].flat() } : undefined;
}
