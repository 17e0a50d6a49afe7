/** For objects that the application creates and edits. */

import { roomForChecks } from "../build/database/rules/check-names.js";
import { setWithoutKey, shorterKey } from "../build/database/rules/keys.js";
import { anyDatabaseLimit } from "../build/database/rules/refusals.js";
import { narrowerRow } from "../build/database/rules/rows.js";
import {
  batchFetch,
  foreignKeyIndex,
  noCompositeBatch,
  noCopiedIndex,
  unlistableIndex,
} from "../build/database/rules/tuning.js";
import { hbmPartSequence } from "../build/formats/hbm/rules/part-ids.js";
import { ormUnstorableUse } from "../build/formats/jpa/rules/components.js";
import { ormNeededOverride } from "../build/formats/jpa/rules/default-tables.js";
import { ormEnumId } from "../build/formats/jpa/rules/enum-ids.js";
import { ormKeyStep } from "../build/formats/jpa/rules/map-keys.js";
import { TARGET_RULES } from "../build/formats/rules.js";
import { databaseNameLength, mysqlWord, systemColumn } from "../build/naming/database-names.js";
import { columnName, tableName } from "../build/naming/rules.js";
import { ambiguousEnds, foreignKey, joinTable, ownedElements } from "../rules/associations/lone-ends.js";
import { ambiguousParts, doubtfulEnd, keptJoinTable, ownedParts } from "../rules/associations/lone-parts.js";
import { cannotHoldOwner, lookupMap, sharedCollection, unprovenPair } from "../rules/associations/pair-evidence.js";
import { matchingNames, namedOneToOne, onlyWayBack, selfAssociation } from "../rules/associations/pairing.js";
import { createdByOwner, declaredInside, namedAsPart, orphansDeleted } from "../rules/associations/parts.js";
import { requiredCycle } from "../rules/associations/required-cycles.js";
import type { RuleList } from "../rules/engine/question.js";
import { hbmXml } from "../rules/existing/hbm-xml.js";
import { uidDescent } from "../rules/hierarchy/descent.js";
import { keyOnlyBase, referredFamily } from "../rules/hierarchy/inherited-ids.js";
import { entitySubclass, hasUid, noUid, recordComponent, singleTable, unreached } from "../rules/hierarchy/roles.js";
import { abstractBase, bookkeepingBase, unionBase } from "../rules/hierarchy/sharing.js";
import { statementType } from "../rules/hierarchy/statement-types.js";
import { unionHierarchy } from "../rules/hierarchy/unions.js";
import { requiredKeyword, validationAnnotations } from "../rules/hints/constraints.js";
import { requiredInherited } from "../rules/hints/inherited-requirements.js";
import { ormProperty, ormType } from "../rules/hints/orms/rules.js";
import { propertyTags, typeTags } from "../rules/hints/tags.js";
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
import { bestUidName, modernUidNames, nearUidName } from "../rules/identity/uid-names.js";
import { noCascade, partCascade, saveCascade } from "../rules/lifecycle/cascades.js";
import { inverseById, unorderedInverse } from "../rules/lifecycle/list-order.js";
import { eagerReference, finalClass, telltaleProxy } from "../rules/lifecycle/proxies.js";
import {
  accessorPair,
  declaredPair,
  derivedAccessor,
  fieldAccess,
  functionMember,
  publicName,
  staticMember,
  transientField,
} from "../rules/state/accessors.js";
import { classAffixes } from "../rules/state/affixes.js";
import { heldValue } from "../rules/state/holders.js";
import { knownTypes } from "../rules/state/known-types.js";
import { libraryMember } from "../rules/state/library-types.js";
import {
  builderClass,
  generatedClass,
  noArgumentConstructor,
  standaloneClass,
  valueClass,
} from "../rules/state/persistability.js";
import { setting } from "../rules/state/settings.js";
import { statedJsonForm, stringOrNumberId } from "../rules/state/value-types.js";
import { cachedHash, loadedStamp, unsavedFlag } from "../rules/state/working-fields.js";
import { accessorElement } from "../rules/storage/accessor-elements.js";
import { arrayColumn, collectionInterface, nestedCollection, wholeKey } from "../rules/storage/collection-limits.js";
import { basicType, declaredSerializable, enumByName, hibernateType, statedType } from "../rules/storage/columns.js";
import { componentSubclass, emptyComponent, flatKey, recursiveComponent } from "../rules/storage/component-limits.js";
import { jsonFallback, statedJson } from "../rules/storage/converted/json-column.js";
import { idInJson } from "../rules/storage/converted/references.js";
import { offsetTimestamp, timeAsText, timeFormat } from "../rules/storage/converted/times.js";
import { calendarClass, libraryValue, optionalValue, wrappedValue } from "../rules/storage/converted/value-classes.js";
import { collectionInRecord, convertedInRecord, jsonInGeneric } from "../rules/storage/converted/whole-components.js";
import {
  convertedValuesAsJson,
  cycleAsJson,
  keysAsJson,
  nestedElementsAsJson,
  nullableElements,
  recordAsJson,
  subclassesAsJson,
  wrapperArrayAsJson,
} from "../rules/storage/converted/whole-values.js";
import {
  adderParameter,
  collectionName,
  kinName,
  noEvidence,
  referenceBack,
  stringKeys,
} from "../rules/storage/elements.js";
import { assignedId, generatedNumber, generatedUuid, sharedSequence } from "../rules/storage/generators.js";
import { versionByName } from "../rules/storage/ids.js";
import { constKeyword, defaultKeyword } from "../rules/storage/initial-values.js";
import { hugeEnum, longMinimum, oneWayKeyword } from "../rules/storage/keywords.js";
import { listedWithoutId } from "../rules/storage/leftovers.js";
import { libraryClass } from "../rules/storage/library-class.js";
import { assignedNaturalKey } from "../rules/storage/natural-keys.js";
import { presentComponent } from "../rules/storage/never-null.js";
import {
  componentWithoutUid,
  entityReference,
  soleImplementation,
  unionReference,
  unmappable,
} from "../rules/storage/objects.js";
import { emptyJavaComponent, presenceMarker } from "../rules/storage/presence.js";
import { hiddenField, hidingField, inheritedMember } from "../rules/storage/redeclared.js";
import { basicArray, keyNumber } from "../rules/storage/scalars.js";
import { ANNOTATION_RULES } from "./annotations.js";

export const MODERN: RuleList = [
  // Existing mappings
  hbmXml,

  // Settings and hints
  setting,
  ...ANNOTATION_RULES,
  typeTags,
  ormType,
  propertyTags,
  ormProperty,
  validationAnnotations,
  oneWayKeyword,
  requiredKeyword,
  requiredInherited,

  // State
  knownTypes,
  statedJsonForm,
  stringOrNumberId,
  valueClass,
  generatedClass,
  builderClass,
  standaloneClass,
  noArgumentConstructor,
  staticMember,
  functionMember,
  libraryMember,
  heldValue,
  accessorPair,
  publicName,
  fieldAccess,
  declaredPair,
  derivedAccessor,
  transientField,
  cachedHash,
  unsavedFlag,
  loadedStamp,
  classAffixes,

  // Identity
  modernUidNames,
  bestUidName,
  linkRow,
  nearUidName,
  weighedEvidence,
  namedAfterType,
  idWord,
  naturalKeyName,
  unclaimedId,
  comparedByEquals,
  keyClass,
  declaredFirst,
  memberHabit,
  classHabit,
  packageHabit,
  referredByKey,
  hasAssociations,
  noOtherIds,
  heldAsValue,
  valueEquality,

  // Hierarchy
  uidDescent,
  statementType,
  recordComponent,
  noUid,
  unreached,
  entitySubclass,
  hasUid,
  referredFamily,
  bookkeepingBase,
  abstractBase,
  unionBase,
  keyOnlyBase,
  unionHierarchy,
  singleTable,
  listedWithoutId,

  // Ids and versions
  assignedNaturalKey,
  generatedNumber,
  generatedUuid,
  assignedId,
  sharedSequence,
  versionByName,

  // Whole members
  hidingField,
  inheritedMember,
  hiddenField,
  statedJson,
  wrapperArrayAsJson,
  basicArray,
  nullableElements,
  subclassesAsJson,
  cycleAsJson,
  nestedElementsAsJson,
  convertedValuesAsJson,
  keysAsJson,
  recordAsJson,
  arrayColumn,
  nestedCollection,
  collectionInterface,

  // Values
  statedType,
  keyNumber,
  longMinimum,
  timeFormat,
  timeAsText,
  offsetTimestamp,
  calendarClass,
  basicType,
  hugeEnum,
  enumByName,
  hibernateType,
  declaredSerializable,
  libraryValue,
  optionalValue,
  libraryClass,
  entityReference,
  unionReference,
  soleImplementation,
  wrappedValue,
  componentWithoutUid,
  unmappable,
  jsonFallback,
  idInJson,

  // Components
  flatKey,
  recursiveComponent,
  emptyComponent,
  convertedInRecord,
  collectionInRecord,
  jsonInGeneric,
  componentSubclass,
  presentComponent,
  presenceMarker,
  emptyJavaComponent,

  // Generated classes
  constKeyword,
  defaultKeyword,

  // Collections
  accessorElement,
  adderParameter,
  collectionName,
  referenceBack,
  kinName,
  noEvidence,
  stringKeys,
  wholeKey,

  // Associations
  cannotHoldOwner,
  lookupMap,
  sharedCollection,
  selfAssociation,
  namedOneToOne,
  unprovenPair,
  onlyWayBack,
  matchingNames,
  ambiguousParts,
  ambiguousEnds,
  ownedElements,
  ownedParts,
  doubtfulEnd,
  joinTable,
  foreignKey,
  keptJoinTable,
  requiredCycle,
  orphansDeleted,
  declaredInside,
  namedAsPart,
  createdByOwner,

  // Lifecycle
  partCascade,
  saveCascade,
  noCascade,
  finalClass,
  telltaleProxy,
  eagerReference,
  inverseById,
  unorderedInverse,

  // Names
  tableName,
  columnName,
  databaseNameLength,
  systemColumn,
  mysqlWord,

  // Targets
  ...TARGET_RULES,
  hbmPartSequence,
  ormEnumId,
  ormUnstorableUse,
  ormNeededOverride,
  ormKeyStep,
  setWithoutKey,
  shorterKey,
  narrowerRow,
  roomForChecks,
  anyDatabaseLimit,
  noCopiedIndex,
  unlistableIndex,
  foreignKeyIndex,
  noCompositeBatch,
  batchFetch,
];
