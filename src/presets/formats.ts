import { hbmInheritedIndex, hbmOrderedIndex } from "../build/formats/hbm/indexes.js";
import { hbmDroppedAnnotations } from "../build/formats/hbm/rules/annotations.js";
import { hbmAsciiClass, hbmJoinedInstead, hbmPlaceholder, hbmSerialized } from "../build/formats/hbm/rules/changes.js";
import { hbmAssignedUuid, hbmPartSequence, hbmSharedSequence } from "../build/formats/hbm/rules/generators.js";
import { MEMBER_LIMITS } from "../build/formats/hbm/rules/losses.js";
import { ormHibernateFeature } from "../build/formats/jpa/features.js";
import { ormDefaultTable, ormNeededOverride, ormUnsafeDefaultTable } from "../build/formats/jpa/losses.js";
import { ormKeyStep, ormOldKeyStep } from "../build/formats/jpa/overrides.js";
import { ormLostInQuery } from "../build/formats/jpa/queries.js";
import { DECLARATION_LIMITS } from "../build/formats/jpa/rules/declarations.js";
import { DEPARTURES } from "../build/formats/jpa/rules/departures.js";
import { ormEnumId } from "../build/formats/jpa/rules/ids.js";
import { SETUP_NOTES } from "../build/formats/jpa/rules/setup.js";
import { ormUnstorableUse, USE_LIMITS } from "../build/formats/jpa/rules/uses.js";
import type { RuleTable } from "./table.js";

export const FORMAT_RULES: RuleTable = [
  ["all", ...MEMBER_LIMITS, hbmAssignedUuid, hbmSharedSequence],
  [
    "all",
    hbmJoinedInstead,
    hbmAsciiClass,
    hbmSerialized,
    hbmPlaceholder,
    hbmInheritedIndex,
    hbmOrderedIndex,
    hbmDroppedAnnotations,
  ],
  ["all", ...DECLARATION_LIMITS, ...USE_LIMITS, ...DEPARTURES, ...SETUP_NOTES],
  ["all", ormHibernateFeature, ormLostInQuery, ormUnsafeDefaultTable, ormDefaultTable, ormOldKeyStep],
  ["modern", ormKeyStep, ormNeededOverride, ormEnumId, ormUnstorableUse, hbmPartSequence],
];
