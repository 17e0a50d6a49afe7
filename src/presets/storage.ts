import { accessorElement } from "../rules/storage/accessor-elements.js";
import { arrayColumn, collectionInterface, nestedCollection, wholeKey } from "../rules/storage/collection-limits.js";
import {
  basicType,
  declaredSerializable,
  enumByName,
  hibernateType,
  serializableValue,
  statedType,
} from "../rules/storage/columns.js";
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
  rawStub,
  referenceBack,
  stringKeys,
} from "../rules/storage/elements.js";
import {
  assignedId,
  generatedNumber,
  generatedString,
  generatedUuid,
  sharedSequence,
} from "../rules/storage/generators.js";
import { versionByName } from "../rules/storage/ids.js";
import { constKeyword, defaultKeyword } from "../rules/storage/initial-values.js";
import { hugeEnum, longMinimum } from "../rules/storage/keywords.js";
import { listedRequest, listedWithoutId } from "../rules/storage/leftovers.js";
import { libraryClass } from "../rules/storage/library-class.js";
import { assignedNaturalKey } from "../rules/storage/natural-keys.js";
import { presentComponent } from "../rules/storage/never-null.js";
import {
  componentWithoutUid,
  componentWithProperties,
  entityReference,
  soleImplementation,
  unionReference,
  unmappable,
} from "../rules/storage/objects.js";
import { emptyJavaComponent, presenceMarker } from "../rules/storage/presence.js";
import { hiddenField, hidingField, inheritedMember } from "../rules/storage/redeclared.js";
import { basicArray, keyNumber } from "../rules/storage/scalars.js";
import type { RuleTable } from "./table.js";

export const STORAGE_RULES: RuleTable = [
  ["all", listedWithoutId],
  ["classic", listedRequest],

  ["modern", assignedNaturalKey],
  ["all", generatedNumber],
  ["classic", generatedString],
  ["modern-1", generatedUuid],
  ["all", assignedId, sharedSequence],
  ["modern-1", versionByName],

  ["all", hidingField, inheritedMember, hiddenField],
  ["modern", statedJson, wrapperArrayAsJson, basicArray, nullableElements, subclassesAsJson, cycleAsJson],
  ["modern", nestedElementsAsJson, convertedValuesAsJson, keysAsJson, recordAsJson],
  ["all", arrayColumn, nestedCollection, collectionInterface],

  ["all", statedType],
  ["modern", keyNumber, longMinimum, timeFormat, timeAsText, offsetTimestamp, calendarClass],
  ["all", basicType],
  ["modern", hugeEnum],
  ["all", enumByName, hibernateType],
  ["modern-1", declaredSerializable],
  ["modern", libraryValue, optionalValue, libraryClass],
  ["all", entityReference],
  ["modern-1", unionReference, soleImplementation],
  ["modern", wrappedValue],
  ["modern-1", componentWithoutUid],
  ["classic", componentWithProperties, serializableValue],
  ["all", unmappable],
  ["modern", jsonFallback, idInJson],

  ["all", flatKey, recursiveComponent, emptyComponent],
  ["modern", convertedInRecord, collectionInRecord, jsonInGeneric],
  ["all", componentSubclass, presentComponent],
  ["modern", presenceMarker, emptyJavaComponent, constKeyword, defaultKeyword],

  ["classic", rawStub],
  ["modern", accessorElement],
  ["modern-1", adderParameter, collectionName, referenceBack, kinName, noEvidence],
  ["all", stringKeys, wholeKey],
];
