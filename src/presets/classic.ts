/** Decides as Hibernate 2's class2hbm did. */

import { TARGET_RULES } from "../build/formats/rules.js";
import { plainColumnName, plainTableName } from "../build/naming/rules.js";
import { foreignKey, joinTable } from "../rules/associations/lone-ends.js";
import { requiredCycle } from "../rules/associations/required-cycles.js";
import type { RuleList } from "../rules/engine/question.js";
import { uidClimb } from "../rules/hierarchy/climb.js";
import { notAdded, noUid, singleTable } from "../rules/hierarchy/roles.js";
import { requiredKeyword, validationAnnotations } from "../rules/hints/constraints.js";
import { jpaProperty, jpaType } from "../rules/hints/jpa.js";
import { propertyTags, typeTags } from "../rules/hints/tags.js";
import { classicUidNames, firstUidName } from "../rules/identity/uid-names.js";
import { unorderedInverse } from "../rules/lifecycle/list-order.js";
import { finalClass } from "../rules/lifecycle/proxies.js";
import { beanProperty, functionMember, staticMember } from "../rules/state/accessors.js";
import { noArgumentConstructor, topLevelClass, valueClass } from "../rules/state/persistability.js";
import { setting } from "../rules/state/settings.js";
import { arrayColumn, collectionInterface, nestedCollection, wholeKey } from "../rules/storage/collection-limits.js";
import { basicType, enumByName, hibernateType, serializableValue, statedType } from "../rules/storage/columns.js";
import { componentSubclass, emptyComponent, flatKey, recursiveComponent } from "../rules/storage/component-limits.js";
import { rawStub, stringKeys } from "../rules/storage/elements.js";
import { assignedId, generatedNumber, generatedString, sharedSequence } from "../rules/storage/generators.js";
import { listedRequest, listedWithoutId } from "../rules/storage/leftovers.js";
import { presentComponent } from "../rules/storage/never-null.js";
import { componentWithProperties, entityReference, unmappable } from "../rules/storage/objects.js";
import { hiddenField, hidingField, inheritedMember } from "../rules/storage/redeclared.js";

export const CLASSIC: RuleList = [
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
  topLevelClass,
  noArgumentConstructor,
  staticMember,
  functionMember,
  beanProperty,

  // Identity
  classicUidNames,
  firstUidName,

  // Hierarchy
  uidClimb,
  notAdded,
  noUid,
  singleTable,
  listedWithoutId,
  listedRequest,

  // Ids
  generatedNumber,
  generatedString,
  assignedId,
  sharedSequence,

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
  entityReference,
  componentWithProperties,
  serializableValue,
  unmappable,

  // Components
  flatKey,
  recursiveComponent,
  emptyComponent,
  componentSubclass,
  presentComponent,

  // Collections
  rawStub,
  stringKeys,
  wholeKey,

  // Associations
  joinTable,
  foreignKey,
  requiredCycle,

  // Lifecycle
  finalClass,
  unorderedInverse,

  // Names
  plainTableName,
  plainColumnName,

  // Targets
  ...TARGET_RULES,
];
