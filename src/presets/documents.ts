/** For objects that arrive from elsewhere with their own ids, and are stored as they come. */

import { documentColumnName } from "../build/naming/symbols.js";
import { hugeFamily, taggedSubtypes, unlikeIds, untaggedSubtypes } from "../rules/documents/families.js";
import { addressedId, localId, referencedId, rootId, universalId, weakId } from "../rules/documents/id-scope.js";
import { jacksonBinding } from "../rules/documents/jackson.js";
import { documentClasses } from "../rules/documents/phase.js";
import {
  documentPart,
  givenId,
  lazyDocument,
  savedWithRoot,
  separateEnds,
  unboundedText,
  versionIsData,
} from "../rules/documents/storage.js";
import { flatPart, nestedPart, wholeDocument, widePart } from "../rules/documents/tables.js";
import type { RuleList } from "../rules/engine/question.js";
import { requiredKeyword } from "../rules/hints/constraints.js";
import { requiredInherited } from "../rules/hints/inherited-requirements.js";
import { idInJson } from "../rules/storage/converted/references.js";
import { constKeyword, defaultKeyword } from "../rules/storage/initial-values.js";
import { presenceMarker } from "../rules/storage/presence.js";
import { MODERN } from "./modern.js";

const OWN: RuleList = [
  documentClasses,
  jacksonBinding,
  untaggedSubtypes,
  hugeFamily,
  unlikeIds,
  taggedSubtypes,
  addressedId,
  weakId,
  rootId,
  universalId,
  referencedId,
  localId,
  wholeDocument,
  nestedPart,
  widePart,
  flatPart,
  givenId,
  versionIsData,
  unboundedText,
  separateEnds,
  documentPart,
  savedWithRoot,
  lazyDocument,
  documentColumnName,
];

/** These always answer, so `modern`'s rules for their questions would never be asked. */
const REPLACING: RuleList = [givenId, versionIsData, separateEnds, documentPart, savedWithRoot, documentColumnName];

const DROPPED: RuleList = [
  // A shorter form may leave out what its type requires, and what it leaves out must stay absent.
  requiredKeyword,
  requiredInherited,
  defaultKeyword,
  constKeyword,
  presenceMarker,
  // What a document holds has to be saved with it.
  idInJson,
];

export const DOCUMENTS: RuleList = [
  ...OWN,
  ...MODERN.filter((rule) => !DROPPED.includes(rule) && !REPLACING.some(({ question }) => question === rule.question)),
];
