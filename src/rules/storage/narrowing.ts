/** Columns and tables that hold less than their member's type can. */

import type { ElementOrder, ValueSchema } from "../../model/graph/vocabulary.js";
import type { RuleFor } from "../engine/question.js";
import { COLLECTION_INTERFACES } from "../lexicon/java-types.js";
import { nounsOf } from "../lexicon/nouns.js";
import { isJava } from "../state/model.js";
import { collectionShapeOf, elementKindOf, isConcrete } from "./collections.js";
import { basicColumn, DEFAULT_LENGTH } from "./columns.js";
import { hasTablesAlready } from "./converted/columns.js";
import { schemaAt } from "./keywords.js";
import { KIND, type ValueAt, WHOLE_MEMBER } from "./questions.js";

const PROSE_WORD =
  /^(body|content|text|description|summary|abstract|note|comment|remark|message|bio|biography|html|markdown|transcript|stacktrace|trace)$/;
const NANOSECOND_TIME = /^java\.(time\.(Instant|LocalDateTime|OffsetDateTime)|sql\.Timestamp)$/;

/** A column of ours that holds data: no key, no part of a JSON value, and none of a database that exists. */
function isNewColumn({ site }: ValueAt): boolean {
  return site.within !== "json" && !site.within.startsWith("key") && !hasTablesAlready(site);
}

/** A string that is named as running text, and about whose length nothing is said. */
function isProse(at: ValueAt): boolean {
  const { shape, member, settings } = at;
  if (shape !== member.shape || shape.kind !== "scalar" || shape.javaType !== "java.lang.String") return false;
  if (shape.literals || (shape.maxLength ?? settings.length ?? settings.type) !== undefined) return false;
  return !settings.unique && !settings.index && PROSE_WORD.test(nounsOf(member.name).at(-1) ?? "") && isNewColumn(at);
}

export const longProse: RuleFor<typeof KIND> = {
  name: "long-prose",
  question: KIND,
  summary:
    "A string that is named as running text and has no stated length is a long text, unless it is in an element or has an index.",
  example: "`body`, `description`, `errorMessage`",
  decide(at) {
    // The key of a set's table is all of its columns.
    if (at.shape.kind !== "scalar" || at.site.within === "element" || !isProse(at)) return undefined;
    return { answer: basicColumn(at.shape, { type: "text" }), reason: "it is named as running text" };
  },
};

export const shortProse: RuleFor<typeof KIND> = {
  name: "short-prose",
  question: KIND,
  summary: "Otherwise such a string has the 255 characters of any other, with a note.",
  decide(at, { journal }) {
    if (!isProse(at)) return undefined;
    const message = `Its column refuses more than ${DEFAULT_LENGTH} characters.`;
    journal.note(
      at.member.declaredIn,
      at.member.name,
      "short-text",
      message,
      'Set its "type" to "text", or its "length".',
    );
    return undefined;
  },
};

export const roundedValue: RuleFor<typeof KIND> = {
  name: "rounded-value",
  question: KIND,
  summary: "A Java timestamp is rounded to microseconds, and a decimal of unstated scale to 18 places, with a note.",
  example: "`date.atTime(LocalTime.MAX)` loads as the next day.",
  decide(at, { journal }) {
    const { shape, member, settings } = at;
    if (shape.kind !== "scalar" || !isJava(member.declaredIn) || settings.type !== undefined) return undefined;
    const note = (message: string, fix: string): void => {
      if (isNewColumn(at)) journal.note(member.declaredIn, member.name, "rounded-value", message, fix);
    };
    if (NANOSECOND_TIME.test(shape.javaType)) {
      note(
        "Its nanoseconds are rounded to microseconds, so the last instant of a day loads as the next day.",
        "Cut it to microseconds before saving it, as truncatedTo(ChronoUnit.MICROS) does.",
      );
    } else if (shape.javaType === "java.math.BigDecimal" && (settings.scale ?? settings.precision) === undefined) {
      note("It is rounded to 18 digits after the point.", 'Set its "precision" and "scale".');
    }
    return undefined;
  },
};

function digitsBeforePoint({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: ValueSchema): number {
  // The shift keeps a bound such as 99…9, which a double has rounded up to a power of ten, at its own length.
  const sizes = [minimum, maximum, exclusiveMinimum, exclusiveMaximum].map((bound) => Math.abs(bound ?? 0));
  return Math.ceil(Math.log10(Math.max(1, ...sizes.filter((size) => size < Number.MAX_VALUE))) - 1e-12);
}

export const statedRange: RuleFor<typeof KIND> = {
  name: "stated-range",
  question: KIND,
  summary: "A decimal or a big integer whose stated range has more digits than its column gets a warning.",
  example: "`format: decimal, maximum: 1e25`",
  decide(at, { journal, shapes }) {
    const { shape, member, settings } = at;
    if (shape.kind !== "scalar" || !shape.javaType.startsWith("java.math.") || !shapes.keywords) return undefined;
    if (settings.precision !== undefined || !isNewColumn(at)) return undefined;
    const { precision, scale } = basicColumn(shape, settings);
    const [needed, held] = [digitsBeforePoint(schemaAt(at) ?? {}), (precision ?? Infinity) - (scale ?? 0)];
    if (needed <= held) return undefined;
    const message = `Its range has ${needed} digits before the point, and its column refuses more than ${held}.`;
    journal.warn(member.declaredIn, member.name, "number-range", message, 'Set its "precision" and "scale".');
    return undefined;
  },
};

const LOST_ORDERS: Readonly<Record<ElementOrder, { lost: string; fix: string }>> = {
  insertion: { lost: "the order in which its elements were added", fix: 'Declare it as a List, or set its "orderBy"' },
  natural: { lost: "its sorting", fix: "Declare it as a SortedSet or SortedMap" },
  comparator: { lost: "its comparator", fix: "Make its elements Comparable in that order" },
};

export const lostOrder: RuleFor<typeof WHOLE_MEMBER> = {
  name: "lost-order",
  question: WHOLE_MEMBER,
  summary:
    "A set or map that starts as a linked or sorted one gets a warning, unless its declared type keeps that order or `ordered` is `false`.",
  example: "`Set<String> steps = new LinkedHashSet<>()`",
  decide({ member, site }, { journal }) {
    const order = member.schema["x-field"]?.order;
    const shape = order && collectionShapeOf(member);
    const { ordered, orderBy } = member.stated.values;
    if (!shape || ordered === false || orderBy !== undefined || hasTablesAlready(site)) return undefined;
    const isDeclared = isConcrete(shape) || COLLECTION_INTERFACES.get(shape.javaType ?? "")?.sorted;
    if (isDeclared && order !== "comparator") return undefined;
    // What can have no table is JSON, which keeps the order of its entries.
    if (order === "insertion" && elementKindOf({ member, site })?.kind === "refused") return undefined;
    const { lost, fix } = LOST_ORDERS[order];
    const message = `It is loaded into a new collection, without ${lost}.`;
    journal.warn(
      member.declaredIn,
      member.name,
      "lost-order",
      message,
      `${fix}; or set "ordered" to false to accept that.`,
    );
    return undefined;
  },
};
