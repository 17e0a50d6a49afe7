/** Keys that are too long for a database. */

import type { DatabaseLimits } from "../../../model/capabilities/databases.js";
import type { RuleFor } from "../../../rules/engine/question.js";
import { originOf } from "../../../schema/lookups.js";
import type { DerivedColumn } from "../../../schema/provenance.js";
import { type DatabaseFacts, KEY_LENGTHS, type Key } from "../questions.js";
import { bytesOf, canBeLong, labelsOf, mostBytesOf, refusersOf, sizeInKey, sizeOf } from "../sizes.js";

/** Those for which a column is changed. They have the same limit of bytes. */
function decidersOf(key: Key, { databases, options }: DatabaseFacts): DatabaseLimits[] {
  return refusersOf(key, databases).filter((database) => options.database || database.key?.fitsUnnamed);
}

export const setWithoutKey: RuleFor<typeof KEY_LENGTHS> = {
  name: "set-without-key",
  question: KEY_LENGTHS,
  summary:
    "Where a set's columns are too long for one key, the longest gets a long type, and Hibernate then makes no key.",
  example: "a set of URIs",
  decide(key, facts) {
    const refusers = key.kind === "set" ? decidersOf(key, facts) : [];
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
  decide(key, facts) {
    const refusers = decidersOf(key, facts);
    const limits = refusers[0]?.key;
    if (!limits || key.columns.some((stored) => sizeOf(stored).bytes === Number.POSITIVE_INFINITY)) return undefined;
    const origins = key.columns.map(originOf);
    const texts = origins.filter((origin) => origin.source.value && sizeOf(origin).unit > 0);
    texts.sort((a, b) => sizeOf(a).bytes - sizeOf(b).bytes);
    const most = mostBytesOf(key, limits);
    let room =
      most -
      bytesOf(
        origins.filter((origin) => !texts.includes(origin)),
        limits,
      );
    const lengths = new Map<DerivedColumn, number>();
    // The short ones keep their length, and the others share what is left.
    texts.forEach((text, position) => {
      const own = sizeOf(text).bytes / sizeOf(text).unit;
      const share = room / (texts.length - position);
      const indexable = Math.min(own, limits.longest);
      const { bytes, unit } = sizeInKey(text, limits, indexable);
      const length = bytes <= share ? indexable : Math.floor(share / unit);
      if (length < own) lengths.set(text, Math.min(length, lengths.get(text) ?? length));
      room -= sizeInKey(text, limits, length).bytes;
    });
    const reason = `a key of the table ${key.table.source.table.name} can have ${most} bytes on ${labelsOf(refusers)}`;
    return lengths.size > 0 ? { answer: lengths, reason } : undefined;
  },
};
