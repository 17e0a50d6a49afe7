/** How the later phases treat documents, whether their classes are generated or an SDK's. */

import { isCollection } from "../associations/link.js";
import { EXCLUDED_PAIR, LONE_END } from "../associations/questions.js";
import type { RuleFor } from "../engine/question.js";
import { CASCADE, FETCH } from "../lifecycle/questions.js";
import { largeColumn } from "../storage/columns.js";
import { GENERATOR, KIND, VERSION } from "../storage/questions.js";

export const givenId: RuleFor<typeof GENERATOR> = {
  name: "given-id",
  question: GENERATOR,
  summary: "A document brings its id, so every id is assigned.",
  example: "`Long id` is `assigned`.",
  decide: ({ type }) => ({
    answer: "assigned",
    reason: type.document?.rowKey ? "its class derives the key from its owner's" : "a document brings its id",
  }),
};

export const versionIsData: RuleFor<typeof VERSION> = {
  name: "version-is-data",
  question: VERSION,
  summary: "A document's `version` is data, not a lock.",
  decide: ({ members }) =>
    members.some(({ name }) => /^[_$]*version$/i.test(name))
      ? { answer: false, reason: "a document's version is data" }
      : undefined,
};

export const unboundedText: RuleFor<typeof KIND> = {
  name: "unbounded-text",
  question: KIND,
  summary: "Text of unstated length is a long text, except in a key.",
  example: "`body: string`",
  decide({ shape, settings, member }) {
    if (shape.kind !== "scalar" || shape.javaType !== "java.lang.String" || shape.literals) return undefined;
    if (shape.maxLength !== undefined || settings.length !== undefined || member.stated.values.unique) return undefined;
    if (settings.type !== undefined || settings.converter !== undefined) return undefined;
    return { answer: largeColumn("basic", shape.javaType, {}), reason: "nothing limits its length" };
  },
};

export const separateEnds: RuleFor<typeof EXCLUDED_PAIR> = {
  name: "separate-ends",
  question: EXCLUDED_PAIR,
  summary: "No two members of documents are one association, since a document may send either without the other.",
  example: "`Team.members` and `User.team`",
  decide: () => ({ answer: true, reason: "a document may send one end without the other" }),
};

export const documentPart: RuleFor<typeof LONE_END> = {
  name: "document-part",
  question: LONE_END,
  summary: "A part of a document has one owner, and any other object in it may be in many.",
  example: "`Invoice.lines` is one-to-many.",
  decide({ end }) {
    const { name, document } = end.target.type;
    if (document?.place === "part")
      return { answer: isCollection(end) ? "one-to-many" : "one-to-one", reason: `${name} belongs to one owner` };
    return {
      answer: isCollection(end) ? "many-to-many" : "many-to-one",
      reason: `one ${name} may be in many documents`,
    };
  },
};

export const savedWithRoot: RuleFor<typeof CASCADE> = {
  name: "saved-with-root",
  question: CASCADE,
  summary: "All that a document holds is saved with it. Only its parts are deleted with it.",
  example: "`Issue.user` cascades `persist` and `merge`.",
  decide({ end }) {
    const { name, document } = end.target.type;
    return document?.place === "part"
      ? { answer: ["all", "delete-orphan"], reason: `${name} exists only within its owner` }
      : { answer: ["persist", "merge"], reason: `${name} arrives within the document, and may be in others` };
  },
};

export const lazyDocument: RuleFor<typeof FETCH> = {
  name: "lazy-document",
  question: FETCH,
  summary: "A reference to a generated document class is lazy, since Jackson's binding sees through the proxy.",
  decide: ({ target, isMany }) =>
    target.type.document && !isMany
      ? { answer: "lazy", reason: "its class is written through a proxy as without one" }
      : undefined,
};
