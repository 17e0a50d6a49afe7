/** The rules that decide a model's mapping, phase by phase. */

import * as lone from "../rules/associations/lone-ends.js";
import * as pairing from "../rules/associations/pairing.js";
import * as parts from "../rules/associations/parts.js";
import { requiredCycle } from "../rules/associations/required-cycles.js";
import { boundsCheck, columnDefault } from "../rules/constraints/columns.js";
import * as families from "../rules/documents/families.js";
import * as scopes from "../rules/documents/id-scope.js";
import { jacksonBinding, jacksonByDefault } from "../rules/documents/jackson.js";
import { documentClasses } from "../rules/documents/phase.js";
import * as documents from "../rules/documents/storage.js";
import * as tables from "../rules/documents/tables.js";
import * as roles from "../rules/hierarchy/roles.js";
import { uidClimb, uidDescent } from "../rules/hierarchy/search.js";
import * as sharing from "../rules/hierarchy/sharing.js";
import { unionHierarchy } from "../rules/hierarchy/unions.js";
import { entityView, expandedReference } from "../rules/hierarchy/views.js";
import * as constraints from "../rules/hints/constraints.js";
import { jpaProperty, jpaType } from "../rules/hints/jpa.js";
import { ormColumnValue, ormProperty, ormType } from "../rules/hints/orms/rules.js";
import { propertyTags, typeTags } from "../rules/hints/tags.js";
import * as clues from "../rules/identity/clues.js";
import { weighedEvidence } from "../rules/identity/evidence.js";
import { indexedKey } from "../rules/identity/indexed-key.js";
import { linkRow } from "../rules/identity/link-rows.js";
import * as support from "../rules/identity/support.js";
import * as uidNames from "../rules/identity/uid-names.js";
import { doubtfulPart, noCascade, partCascade, saveCascade } from "../rules/lifecycle/cascades.js";
import { inverseById, unorderedInverse } from "../rules/lifecycle/list-order.js";
import { eagerReference, finalClass, telltaleProxy } from "../rules/lifecycle/proxies.js";
import { queryJoin } from "../rules/references/associations.js";
import * as byName from "../rules/references/by-name.js";
import * as byType from "../rules/references/by-type.js";
import { insertableCycle } from "../rules/references/cycles.js";
import { relationalNote } from "../rules/relational-note.js";
import * as accessors from "../rules/state/accessors.js";
import { classAffixes } from "../rules/state/affixes.js";
import { knownTypes, libraryMember } from "../rules/state/library-types.js";
import * as classes from "../rules/state/persistability.js";
import { setting } from "../rules/state/settings.js";
import { numberOrText, statedJsonForm, stringOrNumberId } from "../rules/state/value-types.js";
import * as fields from "../rules/state/working-fields.js";
import * as collections from "../rules/storage/collections.js";
import * as columns from "../rules/storage/columns.js";
import * as components from "../rules/storage/component-limits.js";
import { jsonFallback, statedJson } from "../rules/storage/converted/json-column.js";
import { nativeJson } from "../rules/storage/converted/native-json.js";
import { idInJson } from "../rules/storage/converted/references.js";
import * as values from "../rules/storage/converted/value-classes.js";
import { typedUnion } from "../rules/storage/converted/value-unions.js";
import * as whole from "../rules/storage/converted/whole-values.js";
import { tagDiscriminator } from "../rules/storage/discriminators.js";
import { requiredElement } from "../rules/storage/element-columns.js";
import * as elements from "../rules/storage/elements.js";
import { enumByValue, literalEnum } from "../rules/storage/enum-values.js";
import * as generators from "../rules/storage/generators.js";
import { unprovenVersion, versionByName } from "../rules/storage/ids.js";
import { constKeyword, defaultKeyword, deprecatedKeyword, requiredNull } from "../rules/storage/initial-values.js";
import { hugeEnum, longMinimum } from "../rules/storage/keywords.js";
import { listedRequest, listedWithoutId } from "../rules/storage/leftovers.js";
import * as narrowing from "../rules/storage/narrowing.js";
import { numberByName, numberKeywords } from "../rules/storage/numbers.js";
import * as objects from "../rules/storage/objects.js";
import { emptyJavaComponent, presenceMarker, presentComponent } from "../rules/storage/presence.js";
import { hiddenField, hidingField, inheritedMember } from "../rules/storage/redeclared.js";
import type { RuleTable } from "./table.js";

export const DOCUMENT_RULES: RuleTable = [
  ["documents", documentClasses, jacksonBinding],
  ["documents", families.untaggedSubtypes, families.hugeFamily, families.unlikeIds, families.taggedSubtypes],
  ["documents", scopes.addressedId, scopes.weakId, scopes.rootId],
  ["documents", scopes.universalId, scopes.referencedId, scopes.localId],
  ["documents", tables.wholeDocument, tables.nestedPart, tables.widePart, tables.flatPart],
  ["documents", documents.givenId, documents.versionIsData, documents.unboundedText, documents.separateEnds],
  ["documents", documents.documentPart, documents.savedWithRoot, documents.lazyDocument],
];

export const STATE_RULES: RuleTable = [
  ["all", setting, jpaType, typeTags],
  ["modern", ormType, constraints.requiredInherited],

  ["all", jpaProperty, propertyTags],
  ["modern", ormProperty],
  ["all", constraints.validationAnnotations],
  ["modern", constraints.oneWayKeyword],
  ["all", constraints.requiredKeyword],

  ["modern", knownTypes, statedJsonForm, numberOrText, stringOrNumberId, classAffixes],

  ["all", classes.valueClass],
  ["classic", classes.topLevelClass],
  ["modern-1", classes.generatedClass, classes.builderClass, classes.standaloneClass],
  ["all", classes.noArgumentConstructor],

  ["all", accessors.staticMember, accessors.functionMember],
  ["classic", accessors.beanProperty],
  ["modern", libraryMember, accessors.heldValue],
  ["modern-1", accessors.accessorPair, accessors.publicName, accessors.fieldAccess, accessors.declaredPair],
  ["modern-1", accessors.derivedAccessor],

  ["modern-1", fields.transientField],
  ["modern", fields.cachedHash, fields.unsavedFlag, fields.loadedStamp],
];

export const IDENTITY_RULES: RuleTable = [
  ["classic", uidNames.classicUidNames, uidNames.firstUidName],
  ["modern-1", uidNames.modernUidNames, uidNames.bestUidName],
  ["modern", linkRow],
  ["modern-1", uidNames.nearUidName],
  ["modern", weighedEvidence],
  ["relational", indexedKey],

  ["modern", clues.namedAfterType, clues.idWord, clues.naturalKeyName, clues.unclaimedId, clues.comparedByEquals],
  ["modern", clues.keyClass],
  ["modern", support.declaredFirst, support.memberHabit, support.classHabit, support.packageHabit],
  ["modern", support.referredByKey, support.hasAssociations, support.noOtherIds, support.heldAsValue],
  ["modern", clues.valueEquality],
];

export const HIERARCHY_RULES: RuleTable = [
  ["classic", uidClimb],
  ["modern-1", uidDescent],

  ["classic", roles.notAdded],
  ["modern", roles.statementType, roles.typeTable],
  ["modern-1", roles.recordComponent],
  ["relational", entityView, expandedReference],
  ["all", roles.noUid],
  ["modern-1", roles.unreached],
  ["modern", ormColumnValue],
  ["modern-1", roles.entitySubclass, roles.hasUid],

  ["modern", sharing.referredFamily],
  ["modern-1", sharing.bookkeepingBase, sharing.abstractBase, sharing.unionBase],
  ["modern", sharing.keyOnlyBase],

  ["modern-1", unionHierarchy],
  ["all", roles.singleTable],
];

export const STORAGE_RULES: RuleTable = [
  ["all", listedWithoutId],
  ["classic", listedRequest],

  ["modern", generators.assignedReference],
  ["modern", generators.assignedNaturalKey],
  ["all", generators.generatedNumber],
  ["classic", generators.generatedString],
  ["modern-1", generators.generatedUuid],
  ["all", generators.assignedId, generators.sharedSequence],
  ["relational", unprovenVersion],
  ["modern-1", versionByName],

  ["all", hidingField, inheritedMember, hiddenField],
  ["modern", statedJson, whole.wrapperArrayAsJson, collections.basicArray],
  ["modern", whole.nullableElements, whole.subclassesAsJson, whole.cycleAsJson],
  ["modern", whole.nestedElementsAsJson, whole.convertedValuesAsJson, whole.keysAsJson, whole.recordAsJson],
  ["modern", narrowing.lostOrder],
  ["all", collections.arrayColumn, collections.nestedCollection, collections.collectionInterface],

  ["all", columns.statedType],
  ["modern", columns.keyNumber, longMinimum, values.timeFormat, values.timeAsText, values.offsetTimestamp],
  ["modern", values.calendarClass],
  [
    "relational",
    literalEnum,
    typedUnion,
    nativeJson,
    tagDiscriminator,
    requiredElement,
    requiredNull,
    deprecatedKeyword,
    jacksonByDefault,
  ],
  ["modern", enumByValue],
  ["relational", narrowing.longProse],
  ["modern", narrowing.shortProse, narrowing.roundedValue, narrowing.statedRange],
  ["relational", numberKeywords, numberByName],
  ["all", columns.basicType],
  ["modern", hugeEnum],
  ["all", columns.enumByName, columns.hibernateType],
  ["modern-1", columns.declaredSerializable],
  ["modern", values.libraryValue, values.optionalValue, objects.libraryClass],
  ["all", objects.entityReference],
  ["modern-1", objects.unionReference, objects.soleImplementation],
  ["modern", values.wrappedValue],
  ["modern-1", objects.componentWithoutUid],
  ["classic", objects.componentWithProperties, columns.serializableValue],
  ["all", objects.unmappable],
  ["modern", jsonFallback, idInJson],

  ["all", components.flatKey, components.recursiveComponent, components.emptyComponent],
  ["modern", whole.convertedInRecord, whole.collectionInRecord, whole.jsonInGeneric],
  ["all", components.componentSubclass, presentComponent],
  ["modern", presenceMarker, emptyJavaComponent, constKeyword, defaultKeyword],

  ["classic", elements.rawStub],
  ["modern", elements.accessorElement],
  ["modern-1", elements.adderParameter, elements.collectionName, elements.referenceBack, elements.kinName],
  ["modern-1", elements.noEvidence],
  ["all", elements.stringKeys, collections.wholeKey],
];

export const ASSOCIATION_RULES: RuleTable = [
  ["modern", pairing.cannotHoldOwner, pairing.lookupMap, pairing.sharedCollection],

  ["modern-1", pairing.selfAssociation, pairing.namedOneToOne],
  ["modern", pairing.unprovenPair],
  ["modern-1", pairing.onlyWayBack, pairing.matchingNames],

  ["modern", lone.ambiguousParts],
  ["modern-1", lone.ambiguousEnds, lone.ownedElements],
  ["modern", lone.ownedParts, lone.doubtfulEnd],
  ["all", lone.joinTable, lone.foreignKey],

  ["modern", lone.keptJoinTable],
  ["all", requiredCycle],
  ["modern", parts.orphansDeleted, parts.declaredInside, parts.namedAsPart, parts.createdByOwner],
];

export const LIFECYCLE_RULES: RuleTable = [
  ["relational", doubtfulPart],
  ["modern", partCascade, saveCascade, noCascade],
  ["all", finalClass],
  ["modern", telltaleProxy, eagerReference, inverseById],
  ["all", unorderedInverse],
];

export const CONSTRAINT_RULES: RuleTable = [
  ["relational", byType.indexedId, byType.besideAssociation, byType.idType, byName.namedAfterEntity, byName.foreignId],
  ["relational", byName.ownKind, byName.namedWithRole, byName.namedAsPerson, byName.namedAsId, byType.naturalIdType],
  ["relational", insertableCycle, boundsCheck, columnDefault],
  ["modern", queryJoin, relationalNote],
];
