import { wordsOf } from "../../support/words.js";

const AUDIT_WORD =
  /^(creat(ed|e|or|ion)|modif(ied|y|ier|ication)|updat(ed|e|er)|changed|inserted|delet(ed|ion)|void(ed)?|retired?|archived|version|revision|etag|timestamp|tenant|audit)$/;
const FILLER_WORD = /^(at|on|by|is|last|date|time|ts|utc|user|id|name|reason|row|lock|opt|number|count|info)$/;

/** `createdAt`, `lastModifiedBy` and `rowVersion`, but not `creationStory`. */
export function isAuditName(name: string): boolean {
  const words = wordsOf(name);
  return (
    words.some((word) => AUDIT_WORD.test(word)) &&
    words.every((word) => AUDIT_WORD.test(word) || FILLER_WORD.test(word))
  );
}
