import type { RuleList } from "../../rules/engine/question.js";
import { enumTwins } from "../database/rules/enums.js";
import { namedDatabaseLimit } from "../database/rules/refusals.js";
import { statedBatchSize, statedIndex } from "../database/rules/tuning.js";
import { hbmDroppedAnnotations } from "./hbm/rules/annotations.js";
import {
  hbmAsciiClass,
  hbmAssignedUuid,
  hbmInheritedIndex,
  hbmJoinedInstead,
  hbmSerialized,
  hbmSharedSequence,
} from "./hbm/rules/changes.js";
import { hbmConverter, hbmFlatElement, hbmFlatKey, hbmRecord } from "./hbm/rules/losses.js";
import { hbmPlaceholder } from "./hbm/rules/placeholders.js";
import { ormMixedKinds, ormPartlyStored, ormSharedIndex } from "./jpa/rules/agreement.js";
import { ormLostEnd } from "./jpa/rules/associations.js";
import { ormNoBatches } from "./jpa/rules/batches.js";
import { ormEmbeddedEntity, ormEmptyComponent, ormRecord, ormSuperclassElement } from "./jpa/rules/components.js";
import { ormDefaultTable, ormUnsafeDefaultTable } from "./jpa/rules/default-tables.js";
import {
  ormDefaultKeyColumn,
  ormDefaultType,
  ormDefaultValueColumn,
  ormFirstUse,
  ormOneGenerator,
  ormPartialVersion,
  ormUnconvertedId,
} from "./jpa/rules/differences.js";
import { ormLostId, ormPartialId, ormStrayMember } from "./jpa/rules/entities.js";
import {
  ormForeignKey,
  ormHibernateEntity,
  ormHibernateFeature,
  ormHibernateGenerator,
  ormHibernateMember,
} from "./jpa/rules/features.js";
import { ormJpaStart } from "./jpa/rules/flushing.js";
import { ormAliasClash, ormDeepJoins } from "./jpa/rules/joins.js";
import { ormOldKeyStep } from "./jpa/rules/map-keys.js";
import { ormHibernateOnly } from "./jpa/rules/portability.js";
import {
  ormConvertedKey,
  ormCustomType,
  ormNoField,
  ormRawCollection,
  ormUnreflectedType,
} from "./jpa/rules/values.js";

/**
 * What a format cannot do, and what a setting asks for. Every preset lists these, `modern-1` too, so a rule that would
 * change a table which works goes into the list of `modern` instead.
 */
export const TARGET_RULES: RuleList = [
  namedDatabaseLimit,
  enumTwins,
  statedIndex,
  statedBatchSize,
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
];
