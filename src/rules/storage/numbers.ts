/** What a TypeScript or schema `number` is stored as, where something speaks against a double. */

import { singular } from "../../support/plurals.js";
import { wordsOf } from "../../support/words.js";
import { memberChoice } from "../engine/journal.js";
import type { RuleFor, Verdict } from "../engine/question.js";
import { basicColumn } from "./columns.js";
import { schemaAt } from "./keywords.js";
import type { BasicPlan } from "./plan.js";
import { KIND, type ValueAt } from "./questions.js";

const CLASSES = { long: "java.lang.Long", decimal: "java.math.BigDecimal" } as const;
type Exact = keyof typeof CLASSES;

const MINOR_UNIT = /^(cents?|pence|pennies|minor|micros|satoshis?|sats)$/;
const COUNT =
  /^(count|counter|quantity|qty|number|num|no|index|idx|rank|sequence|seq|year|month|day|port|revision|version|attempt|retries|stock|capacity|bytes|days|months|years|millis|milliseconds|seats|attempts|views|likes|votes|clicks|visits|downloads|pages|guests|tokens|redemptions)$/;
/** Before a plural they count it: `maxRetries`. */
const COUNTING = /^(num|number|max|maximum|min|minimum|total)$/;
const MONEY =
  /^(money|price|amount|cost|fee|balance|total|subtotal|tax|vat|discount|salary|wage|revenue|profit|budget|refund|deposit|charge|payment|payout|commission|tip|usd|eur|gbp|dollar|euro)$/;
/** Plurals that are measured, and not counted. */
const MEASURE =
  /^(seconds|secs|minutes|mins|hours|ms|meters|metres|miles|grams|kilos|liters|litres|degrees|points|credits|radius)$/;
const FRACTION = /^(avg|average|mean|median|ratio|rate|percent|percentage|pct|factor|fraction|score|weight|per)$/;

function isOpenNumber({ shape, member, settings }: ValueAt): boolean {
  const isKey = member.shape.kind === "collection" && member.shape.key === shape;
  if (shape.kind !== "scalar" || !shape.unsized || shape.javaType !== "java.lang.Double") return false;
  return !isKey && settings.type === undefined;
}

function columnOf(exact: Exact, { settings }: ValueAt): BasicPlan {
  return basicColumn({ kind: "scalar", javaType: CLASSES[exact] }, settings);
}

export const numberKeywords: RuleFor<typeof KIND> = {
  name: "number-keywords",
  question: KIND,
  summary: "A `number` with a `precision` or `scale` is a decimal, and `multipleOf` makes an integer or a decimal.",
  example: "`@multipleOf 0.01`",
  decide(at, { shapes }) {
    if (!isOpenNumber(at)) return undefined;
    if ((at.settings.precision ?? at.settings.scale) !== undefined)
      return { answer: columnOf("decimal", at), reason: "only a decimal has a precision and a scale" };
    const step = shapes.keywords ? schemaAt(at)?.multipleOf : undefined;
    if (step === undefined) return undefined;
    return { answer: columnOf(Number.isInteger(step) ? "long" : "decimal", at), reason: `it is a multiple of ${step}` };
  },
};

function exactOf(words: readonly string[]): { exact: Exact; meaning: string } | undefined {
  const per = words.indexOf("per");
  const named = per > 0 ? words.slice(0, per) : words;
  const [first = "", last = ""] = [named[0], named.at(-1)];
  const isMoney = (word: string): boolean => MONEY.test(singular(word));
  const mayBeFraction = words.some((word) => FRACTION.test(word));
  if (named.some((word) => MINOR_UNIT.test(word)))
    return mayBeFraction ? { exact: "decimal", meaning: "money" } : { exact: "long", meaning: "minor units" };
  if (COUNT.test(last) && !mayBeFraction) return { exact: "long", meaning: "a count" };
  const isPlural = singular(last) !== last && !MEASURE.test(last) && !isMoney(last);
  if (named.length > 1 && COUNTING.test(first) && isPlural && !mayBeFraction)
    return { exact: "long", meaning: "a count" };
  // `totalWeight` and `amountOfRain` are no money, and `taxRate` and `amountDue` are.
  const isSum =
    isMoney(last) || (isMoney(first) && /^(rate|due|paid|off|owed|net|gross|percent(age)?|\w+ed)$/.test(last));
  return isSum ? { exact: "decimal", meaning: "money" } : undefined;
}

function hasFraction(at: ValueAt): boolean {
  const { default: initial, examples = [], minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schemaAt(at) ?? {};
  return [initial, minimum, maximum, exclusiveMinimum, exclusiveMaximum, ...examples].some(
    (value) => typeof value === "number" && !Number.isInteger(value),
  );
}

export const numberByName: RuleFor<typeof KIND> = {
  name: "number-by-name",
  question: KIND,
  summary:
    "_Guess._ A `number` whose name or alias says a count or minor units is an integer, and one that says money is a decimal.",
  example: "`quantity`, `amountCents`; `unitPrice`",
  decide(at): Verdict<BasicPlan> | undefined {
    if (!isOpenNumber(at)) return undefined;
    const { member, site } = at;
    const names = [...(member.schema["x-aliases"] ?? []), member.name];
    const name = names.find((each) => exactOf(wordsOf(each)));
    const found = name === undefined ? undefined : exactOf(wordsOf(name));
    // A schema has `integer` for whole numbers, so its `number` means more.
    const takesFractions = member.declaredIn.facts.language === "schema" || hasFraction(at);
    if (!found || (found.exact === "long" && takesFractions)) return undefined;
    const choices = [
      ["Whole numbers", "long"],
      ["Exact decimals", "decimal"],
      ["Floating point", "double"],
    ].map(([label = "", type]) => memberChoice(site.holder, member.name, label, { type }));
    return { answer: columnOf(found.exact, at), reason: `"${name}" names ${found.meaning}`, guess: true, choices };
  },
};
