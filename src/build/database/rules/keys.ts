/** Keys that are too long for a database. */

import type { RuleFor } from "../../../rules/engine/question.js";
import { originOf } from "../../../schema/lookups.js";
import type { DerivedColumn } from "../../../schema/provenance.js";
import { KEY_LENGTHS } from "../questions.js";
import { bytesOf, canBeLong, labelsOf, refusersOf, sizeOf } from "../sizes.js";

export const setWithoutKey: RuleFor<typeof KEY_LENGTHS> = {
  name: "set-without-key",
  question: KEY_LENGTHS,
  summary:
    "Where a set's columns are too long for one key, the longest gets a long type, and Hibernate then makes no key.",
  example: "a set of URIs",
  decide(key, { databases }) {
    const refusers = key.kind === "set" ? refusersOf(key, databases) : [];
    if (refusers.length === 0) return undefined;
    const longest = key.columns
      .filter(canBeLong)
      .sort((a, b) => sizeOf(a).bytes - sizeOf(b).bytes)
      .at(-1);
    const reason = `a key on all the columns of this set would be too long for ${labelsOf(refusers)}`;
    return longest && { answer: new Map([[longest, null]]), reason };
  },
};

export const shorterKey: RuleFor<typeof KEY_LENGTHS> = {
  name: "shorter-key",
  question: KEY_LENGTHS,
  summary:
    "The longest text of an id, a map's key or a unique column is cut to the length that its key can have, with a warning.",
  example: "a URI as an id: `varchar(768)`",
  decide(key, { databases }) {
    const refusers = refusersOf(key, databases);
    if (refusers.length === 0 || bytesOf(key) === Number.POSITIVE_INFINITY) return undefined;
    const texts = key.columns.map(originOf).filter((origin) => origin.source.value && sizeOf(origin).unit > 0);
    texts.sort((a, b) => sizeOf(a).bytes - sizeOf(b).bytes);
    const most = Math.min(...refusers.map((refuser) => refuser.key?.bytes ?? 0));
    let room = most - bytesOf(key) + texts.reduce((sum, text) => sum + sizeOf(text).bytes, 0);
    const lengths = new Map<DerivedColumn, number>();
    // The short ones keep their length, and the others share what is left.
    texts.forEach((text, position) => {
      const { bytes, unit } = sizeOf(text);
      const length = Math.floor(room / (texts.length - position) / unit);
      if (length * unit < bytes) lengths.set(text, Math.min(length, lengths.get(text) ?? length));
      room -= Math.min(bytes, length * unit);
    });
    const reason = `a key of the table ${key.table.source.table.name} can have ${most} bytes on ${labelsOf(refusers)}`;
    return lengths.size > 0 ? { answer: lengths, reason } : undefined;
  },
};
