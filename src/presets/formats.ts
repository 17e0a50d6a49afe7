import { hbmDroppedAnnotations } from "../build/formats/hbm/rules/annotations.js";
import {
  hbmAsciiClass,
  hbmAssignedUuid,
  hbmInheritedIndex,
  hbmJoinedInstead,
  hbmSerialized,
  hbmSharedSequence,
} from "../build/formats/hbm/rules/changes.js";
import { hbmConverter, hbmFlatElement, hbmFlatKey, hbmRecord } from "../build/formats/hbm/rules/losses.js";
import { hbmPartSequence } from "../build/formats/hbm/rules/part-ids.js";
import { hbmPlaceholder } from "../build/formats/hbm/rules/placeholders.js";
import { ormMixedKinds, ormPartlyStored, ormSharedIndex } from "../build/formats/jpa/rules/agreement.js";
import { ormLostEnd } from "../build/formats/jpa/rules/associations.js";
import { ormNoBatches } from "../build/formats/jpa/rules/batches.js";
import {
  ormEmbeddedEntity,
  ormEmptyComponent,
  ormRecord,
  ormSuperclassElement,
  ormUnstorableUse,
} from "../build/formats/jpa/rules/components.js";
import {
  ormDefaultTable,
  ormNeededOverride,
  ormUnsafeDefaultTable,
} from "../build/formats/jpa/rules/default-tables.js";
import {
  ormDefaultKeyColumn,
  ormDefaultType,
  ormDefaultValueColumn,
  ormFirstUse,
  ormOneGenerator,
  ormPartialVersion,
  ormUnconvertedId,
} from "../build/formats/jpa/rules/differences.js";
import { ormLostId, ormPartialId, ormStrayMember } from "../build/formats/jpa/rules/entities.js";
import { ormEnumId } from "../build/formats/jpa/rules/enum-ids.js";
import {
  ormForeignKey,
  ormHibernateEntity,
  ormHibernateFeature,
  ormHibernateGenerator,
  ormHibernateMember,
} from "../build/formats/jpa/rules/features.js";
import { ormJpaStart } from "../build/formats/jpa/rules/flushing.js";
import { ormAliasClash, ormDeepJoins } from "../build/formats/jpa/rules/joins.js";
import { ormKeyStep, ormOldKeyStep } from "../build/formats/jpa/rules/map-keys.js";
import { ormHibernateOnly } from "../build/formats/jpa/rules/portability.js";
import {
  ormConvertedKey,
  ormCustomType,
  ormNoField,
  ormRawCollection,
  ormUnreflectedType,
} from "../build/formats/jpa/rules/values.js";
import type { RuleTable } from "./table.js";

export const FORMAT_RULES: RuleTable = [
  [
    "all",
    hbmFlatKey,
    hbmFlatElement,
    hbmConverter,
    hbmRecord,
    hbmJoinedInstead,
    hbmAsciiClass,
    hbmAssignedUuid,
    hbmSharedSequence,
    hbmSerialized,
    hbmPlaceholder,
    hbmInheritedIndex,
    hbmDroppedAnnotations,
  ],
  ["modern", hbmPartSequence],
  [
    "all",
    ormStrayMember,
    ormPartialId,
    ormLostId,
    ormHibernateEntity,
    ormHibernateMember,
    ormNoField,
    ormCustomType,
    ormRawCollection,
    ormUnreflectedType,
    ormConvertedKey,
    ormSuperclassElement,
    ormEmbeddedEntity,
    ormRecord,
    ormEmptyComponent,
    ormLostEnd,
    ormPartlyStored,
    ormMixedKinds,
    ormSharedIndex,
    ormUnsafeDefaultTable,
    ormDefaultTable,
    ormOneGenerator,
    ormUnconvertedId,
    ormDefaultType,
    ormPartialVersion,
    ormDefaultKeyColumn,
    ormDefaultValueColumn,
    ormFirstUse,
    ormHibernateGenerator,
    ormForeignKey,
    ormHibernateOnly,
    ormHibernateFeature,
    ormOldKeyStep,
    ormNoBatches,
    ormDeepJoins,
    ormAliasClash,
    ormJpaStart,
  ],
  ["modern", ormEnumId, ormUnstorableUse, ormNeededOverride, ormKeyStep],
];
