import { requiredKeyword, validationAnnotations } from "../rules/hints/constraints.js";
import { requiredInherited } from "../rules/hints/inherited-requirements.js";
import { jpaProperty, jpaType } from "../rules/hints/jpa.js";
import { ormProperty, ormType } from "../rules/hints/orms/rules.js";
import { propertyTags, typeTags } from "../rules/hints/tags.js";
import {
  accessorPair,
  beanProperty,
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
  topLevelClass,
  valueClass,
} from "../rules/state/persistability.js";
import { setting } from "../rules/state/settings.js";
import { statedJsonForm, stringOrNumberId } from "../rules/state/value-types.js";
import { cachedHash, loadedStamp, unsavedFlag } from "../rules/state/working-fields.js";
import { oneWayKeyword } from "../rules/storage/keywords.js";
import type { RuleTable } from "./table.js";

export const STATE_RULES: RuleTable = [
  ["all", setting, jpaType, typeTags],
  ["modern", ormType, requiredInherited],

  ["all", jpaProperty, propertyTags],
  ["modern", ormProperty],
  ["all", validationAnnotations],
  ["modern", oneWayKeyword],
  ["all", requiredKeyword],

  ["modern", knownTypes, statedJsonForm, stringOrNumberId, classAffixes],

  ["all", valueClass],
  ["classic", topLevelClass],
  ["modern-1", generatedClass, builderClass, standaloneClass],
  ["all", noArgumentConstructor],

  ["all", staticMember, functionMember],
  ["classic", beanProperty],
  ["modern", libraryMember, heldValue],
  ["modern-1", accessorPair, publicName, fieldAccess, declaredPair, derivedAccessor],

  ["modern-1", transientField],
  ["modern", cachedHash, unsavedFlag, loadedStamp],
];
