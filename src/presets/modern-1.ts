/** For databases that the first release made. Its tables never change, so no rule that would change one is added. */

import { TARGET_RULES } from "../build/formats/rules.js";
import { columnName, tableName } from "../build/naming/rules.js";
import { ambiguousEnds, foreignKey, joinTable, ownedElements } from "../rules/associations/lone-ends.js";
import { matchingNames, namedOneToOne, onlyWayBack, selfAssociation } from "../rules/associations/pairing.js";
import { requiredCycle } from "../rules/associations/required-cycles.js";
import type { RuleList } from "../rules/engine/question.js";
import { uidDescent } from "../rules/hierarchy/descent.js";
import { entitySubclass, hasUid, noUid, recordComponent, singleTable, unreached } from "../rules/hierarchy/roles.js";
import { abstractBase, bookkeepingBase, unionBase } from "../rules/hierarchy/sharing.js";
import { unionHierarchy } from "../rules/hierarchy/unions.js";
import { requiredKeyword, validationAnnotations } from "../rules/hints/constraints.js";
import { jpaProperty, jpaType } from "../rules/hints/jpa.js";
import { propertyTags, typeTags } from "../rules/hints/tags.js";
import { bestUidName, modernUidNames, nearUidName } from "../rules/identity/uid-names.js";
import { unorderedInverse } from "../rules/lifecycle/list-order.js";
import { finalClass } from "../rules/lifecycle/proxies.js";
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
import {
  builderClass,
  generatedClass,
  noArgumentConstructor,
  standaloneClass,
  valueClass,
} from "../rules/state/persistability.js";
import { setting } from "../rules/state/settings.js";
import { arrayColumn, collectionInterface, nestedCollection, wholeKey } from "../rules/storage/collection-limits.js";
import { basicType, declaredSerializable, enumByName, hibernateType, statedType } from "../rules/storage/columns.js";
import { componentSubclass, emptyComponent, flatKey, recursiveComponent } from "../rules/storage/component-limits.js";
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
import { listedWithoutId } from "../rules/storage/leftovers.js";
import { presentComponent } from "../rules/storage/never-null.js";
import {
  componentWithoutUid,
  entityReference,
  soleImplementation,
  unionReference,
  unmappable,
} from "../rules/storage/objects.js";
import { hiddenField, hidingField, inheritedMember } from "../rules/storage/redeclared.js";

export const MODERN_1: RuleList = [
  // Settings and hints
  setting,
  jpaType,
  typeTags,
  jpaProperty,
  propertyTags,
  validationAnnotations,
  requiredKeyword,

  // State
  valueClass,
  generatedClass,
  builderClass,
  standaloneClass,
  noArgumentConstructor,
  staticMember,
  functionMember,
  accessorPair,
  publicName,
  fieldAccess,
  declaredPair,
  derivedAccessor,
  transientField,

  // Identity
  modernUidNames,
  bestUidName,
  nearUidName,

  // Hierarchy
  uidDescent,
  recordComponent,
  noUid,
  unreached,
  entitySubclass,
  hasUid,
  bookkeepingBase,
  abstractBase,
  unionBase,
  unionHierarchy,
  singleTable,
  listedWithoutId,

  // Ids and versions
  generatedNumber,
  generatedUuid,
  assignedId,
  sharedSequence,
  versionByName,

  // Whole members
  hidingField,
  inheritedMember,
  hiddenField,
  arrayColumn,
  nestedCollection,
  collectionInterface,

  // Values
  statedType,
  basicType,
  enumByName,
  hibernateType,
  declaredSerializable,
  entityReference,
  unionReference,
  soleImplementation,
  componentWithoutUid,
  unmappable,

  // Components
  flatKey,
  recursiveComponent,
  emptyComponent,
  componentSubclass,
  presentComponent,

  // Collections
  adderParameter,
  collectionName,
  referenceBack,
  kinName,
  noEvidence,
  stringKeys,
  wholeKey,

  // Associations
  selfAssociation,
  namedOneToOne,
  onlyWayBack,
  matchingNames,
  ambiguousEnds,
  ownedElements,
  joinTable,
  foreignKey,
  requiredCycle,

  // Lifecycle
  finalClass,
  unorderedInverse,

  // Names
  tableName,
  columnName,

  // Targets
  ...TARGET_RULES,
];
