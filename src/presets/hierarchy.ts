import { uidClimb } from "../rules/hierarchy/climb.js";
import { uidDescent } from "../rules/hierarchy/descent.js";
import { keyOnlyBase, referredFamily } from "../rules/hierarchy/inherited-ids.js";
import {
  entitySubclass,
  hasUid,
  notAdded,
  noUid,
  recordComponent,
  singleTable,
  unreached,
} from "../rules/hierarchy/roles.js";
import { abstractBase, bookkeepingBase, unionBase } from "../rules/hierarchy/sharing.js";
import { statementType } from "../rules/hierarchy/statement-types.js";
import { unionHierarchy } from "../rules/hierarchy/unions.js";
import type { RuleTable } from "./table.js";

export const HIERARCHY_RULES: RuleTable = [
  ["classic", uidClimb],
  ["modern-1", uidDescent],

  ["classic", notAdded],
  ["modern", statementType],
  ["modern-1", recordComponent],
  ["all", noUid],
  ["modern-1", unreached, entitySubclass, hasUid],

  ["modern", referredFamily],
  ["modern-1", bookkeepingBase, abstractBase, unionBase],
  ["modern", keyOnlyBase],

  ["modern-1", unionHierarchy],
  ["all", singleTable],
];
