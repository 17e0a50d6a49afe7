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
import type { RuleTable } from "./table.js";

export const DOCUMENT_RULES: RuleTable = [
  ["documents", documentClasses, jacksonBinding],
  ["documents", untaggedSubtypes, hugeFamily, unlikeIds, taggedSubtypes],
  ["documents", addressedId, weakId, rootId, universalId, referencedId, localId],
  ["documents", wholeDocument, nestedPart, widePart, flatPart],
  ["documents", givenId, versionIsData, unboundedText, separateEnds, documentPart, savedWithRoot, lazyDocument],
];
