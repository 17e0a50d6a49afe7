/** Decides which classes get a table, and which are columns of their owner's. */

import type { DocumentClass } from "../../model/mapping/json-model.js";
import { sortedBy } from "../../support/collections.js";
import { stronglyConnected } from "../../support/cycles.js";
import { type Answered, Question, type RuleFor } from "../engine/question.js";
import type { Identities } from "../identity/questions.js";
import { statedAnswer } from "../state/stated.js";
import { type Draft, isDraft, rootDraft, type Slot } from "./draft.js";
import { MAX_TABLE_COLUMNS } from "./families.js";
import { ID_SCOPE } from "./id-scope.js";

type DocumentRole = DocumentClass["place"];

export interface Placements {
  readonly places: ReadonlyMap<Draft, Answered<DocumentRole>>;
  /** The columns that a class has of its own, with those of its components. */
  readonly widths: ReadonlyMap<Draft, number>;
}

/** Asked of a class without a UID, after the classes that it holds. `columns` is its width as a component. */
const OWN_TABLE: Question<{ draft: Draft; columns: number; holdsPart: boolean }, boolean, Identities> = new Question(
  "Does a part of a document need a table?",
);

const MAX_COMPONENT_COLUMNS = 40;

export function placeClasses(drafts: readonly Draft[], identities: Identities): Placements {
  const places = new Map<Draft, Answered<DocumentRole>>();
  const widths = new Map<Draft, number>();
  const isValue = (held: Slot["held"]): held is Draft => isDraft(held) && places.get(held)?.answer === "value";
  const components = (draft: Draft): Draft[] =>
    draft.slots.flatMap(({ container, held }) => (!container && isValue(held) ? [held] : []));
  const widthOf = (draft: Draft): number =>
    draft.slots.filter(({ container }) => !container).length +
    components(draft).reduce((sum, inner) => sum + (widths.get(inner) ?? 1) - 1, 1);

  for (const draft of drafts) {
    const found = draft.uid && scopeOf(draft, identities);
    if (found) places.set(draft, found);
  }
  const { ordered, cyclic } = innermostFirst(drafts.filter((draft) => !places.has(draft) && !draft.parent));
  for (const draft of cyclic)
    places.set(draft, { rule: nestedPart.name, reason: "it can contain itself", answer: "part" });
  const settle = (): void => {
    for (const draft of ordered) {
      if (places.get(draft)?.answer === "part") continue;
      widths.set(draft, widthOf(draft));
      const holdsPart = draft.slots.some(({ held }) => isDraft(held) && places.get(rootDraft(held))?.answer === "part");
      const role = draft.source && statedAnswer(draft.source.stated, "role");
      const found = role
        ? { ...role, answer: role.answer === "entity" }
        : OWN_TABLE.settle({ draft, columns: widthOf(draft), holdsPart }, identities);
      places.set(draft, { ...found, answer: found.answer ? "part" : "value" });
    }
  };
  settle();
  for (const table of drafts.filter((draft) => places.get(draft)?.answer !== "value")) {
    const widestLast = sortedBy(components(table), (inner) => String(widths.get(inner)).padStart(3, "0"));
    for (let inner = widestLast.pop(); inner && widthOf(table) > MAX_TABLE_COLUMNS; inner = widestLast.pop()) {
      if (inner.source?.stated.values.role || (widths.get(inner) ?? 0) < 3) continue;
      places.set(inner, {
        rule: widePart.name,
        reason: `${table.name} would have too many columns with it`,
        answer: "part",
      });
    }
  }
  settle();
  for (const draft of drafts) {
    const inherited = places.get(rootDraft(draft));
    if (inherited) places.set(draft, inherited);
    if (inherited?.answer !== "value") widths.set(draft, widthOf(draft));
  }
  return { places, widths };
}

function scopeOf(draft: Draft, identities: Identities): Answered<DocumentRole> {
  const found =
    (draft.source && statedAnswer(draft.source.stated, "idScope")) ?? ID_SCOPE.settle({ draft }, identities);
  identities.journal.record(draft, null, "idScope", found.answer, found);
  return { ...found, answer: found.answer === "global" ? "shared" : "part" };
}

function innermostFirst(drafts: readonly Draft[]): { ordered: Draft[]; cyclic: Draft[] } {
  const open = new Set(drafts);
  const edges = drafts.flatMap((from) =>
    from.slots.flatMap(({ held }) => (isDraft(held) && open.has(held) ? [{ from, to: held }] : [])),
  );
  const groups = stronglyConnected(edges);
  const cyclic = edges.filter(({ from, to }) => groups.get(from) === groups.get(to)).map(({ from }) => from);
  // A group's number is lower than those of the groups that it leads to.
  return { ordered: drafts.toSorted((a, b) => (groups.get(b) ?? 0) - (groups.get(a) ?? 0)), cyclic };
}

type TableRule = RuleFor<typeof OWN_TABLE>;

export const wholeDocument: TableRule = {
  name: "whole-document",
  question: OWN_TABLE,
  summary:
    "A type that can be a document by itself gets a table: nothing holds it, it has examples, or an operation exchanges it.",
  example: "`Balance`",
  decide({ draft: { source, uses } }) {
    if (uses.length === 0) return { answer: true, reason: "nothing holds it, so it is a document by itself" };
    const isWhole = source?.facts.payload || (source?.schema.examples && source.facts.inlineIn === undefined);
    return isWhole ? { answer: true, reason: "it can be a document by itself" } : undefined;
  },
};

export const nestedPart: TableRule = {
  name: "nested-part",
  question: OWN_TABLE,
  summary: "So does one with subclasses, a collection or a part inside it, and an element that refers to an entity.",
  example: "`Address { lines: string[] }`",
  decide({ draft, holdsPart }) {
    if (draft.subclasses.length > 0) return { answer: true, reason: "a component cannot have subclasses" };
    if (holdsPart || draft.slots.some(({ container }) => container))
      return { answer: true, reason: "the tables of what it holds need a row to refer to" };
    const isElement = draft.uses.some(({ container }) => container);
    return isElement && refersToEntity(draft)
      ? { answer: true, reason: "it is an element that refers to an entity" }
      : undefined;
  },
};

function refersToEntity({ slots }: Draft): boolean {
  return slots.some(({ held }) => isDraft(held) && (rootDraft(held).uid !== undefined || refersToEntity(held)));
}

export const widePart: TableRule = {
  name: "wide-part",
  question: OWN_TABLE,
  summary: `So does one with more than ${MAX_COMPONENT_COLUMNS} columns, or one that takes its owner past ${MAX_TABLE_COLUMNS}.`,
  decide: ({ columns }) =>
    columns > MAX_COMPONENT_COLUMNS
      ? { answer: true, reason: `it would add ${columns} columns to each owner` }
      : undefined,
};

export const flatPart: TableRule = {
  name: "flat-part",
  question: OWN_TABLE,
  summary: "Any other is a component.",
  example: "`Money { amount; currency }`",
  decide: () => ({ answer: false, reason: "it has no UID, and fits its owner's table" }),
};
