import { comparedByEquals, valueEquality } from "../rules/identity/equality-clues.js";
import { weighedEvidence } from "../rules/identity/evidence.js";
import { keyClass } from "../rules/identity/key-clues.js";
import { linkRow } from "../rules/identity/link-rows.js";
import { idWord, namedAfterType, naturalKeyName, unclaimedId } from "../rules/identity/name-clues.js";
import {
  classHabit,
  declaredFirst,
  hasAssociations,
  heldAsValue,
  memberHabit,
  noOtherIds,
  packageHabit,
  referredByKey,
} from "../rules/identity/support.js";
import {
  bestUidName,
  classicUidNames,
  firstUidName,
  modernUidNames,
  nearUidName,
} from "../rules/identity/uid-names.js";
import type { RuleTable } from "./table.js";

export const IDENTITY_RULES: RuleTable = [
  ["classic", classicUidNames, firstUidName],
  ["modern-1", modernUidNames, bestUidName],
  ["modern", linkRow],
  ["modern-1", nearUidName],
  ["modern", weighedEvidence],

  ["modern", namedAfterType, idWord, naturalKeyName, unclaimedId, comparedByEquals, keyClass],
  ["modern", declaredFirst, memberHabit, classHabit, packageHabit, referredByKey],
  ["modern", hasAssociations, noOtherIds, heldAsValue, valueEquality],
];
