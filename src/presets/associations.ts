import { ambiguousEnds, foreignKey, joinTable, ownedElements } from "../rules/associations/lone-ends.js";
import { ambiguousParts, doubtfulEnd, keptJoinTable, ownedParts } from "../rules/associations/lone-parts.js";
import { cannotHoldOwner, lookupMap, sharedCollection, unprovenPair } from "../rules/associations/pair-evidence.js";
import { matchingNames, namedOneToOne, onlyWayBack, selfAssociation } from "../rules/associations/pairing.js";
import { createdByOwner, declaredInside, namedAsPart, orphansDeleted } from "../rules/associations/parts.js";
import { requiredCycle } from "../rules/associations/required-cycles.js";
import type { RuleTable } from "./table.js";

export const ASSOCIATION_RULES: RuleTable = [
  ["modern", cannotHoldOwner, lookupMap, sharedCollection],

  ["modern-1", selfAssociation, namedOneToOne],
  ["modern", unprovenPair],
  ["modern-1", onlyWayBack, matchingNames],

  ["modern", ambiguousParts],
  ["modern-1", ambiguousEnds, ownedElements],
  ["modern", ownedParts, doubtfulEnd],
  ["all", joinTable, foreignKey],

  ["modern", keptJoinTable],
  ["all", requiredCycle],
  ["modern", orphansDeleted, declaredInside, namedAsPart, createdByOwner],
];
