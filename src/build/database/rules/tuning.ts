/** What keeps reading and deleting quick as the tables grow. */
import { hibernateHas } from "../../../model/capabilities/hibernate.js";
import type { RuleFor } from "../../../rules/engine/question.js";
import { BATCH_SIZE, INDEXED, statedIndexOf } from "../questions.js";

export const statedIndex: RuleFor<typeof INDEXED> = {
  name: "stated-index",
  question: INDEXED,
  summary: "The `index` setting gives a column an index, or keeps one off a foreign key.",
  decide({ provenance, isUnindexed }) {
    const stated = statedIndexOf(provenance);
    if (stated === undefined) return undefined;
    if (stated && !isUnindexed) return { answer: false, reason: "a key of its table serves as its index" };
    return { answer: stated, reason: "a setting says so" };
  },
};

export const noCopiedIndex: RuleFor<typeof INDEXED> = {
  name: "no-copied-index",
  question: INDEXED,
  summary:
    "On Hibernate 5, a table-per-class table with subclasses gets no index; those without subclasses get their own.",
  decide({ table, isUnindexed }, { hibernate }) {
    const { entity, attribute } = table.source.provenance;
    const isCopied = !attribute && entity.inheritance === "table-per-class" && entity.subclasses.length > 0;
    if (!isUnindexed || !isCopied || !hibernateHas(hibernate, "copiesIndexes")) return undefined;
    return {
      answer: false,
      reason: `Hibernate ${hibernate} would copy it to the subclasses under names that a database may refuse`,
    };
  },
};

export const unlistableIndex: RuleFor<typeof INDEXED> = {
  name: "unlistable-index",
  question: INDEXED,
  summary: "A foreign key whose name has a comma, which JPA would take for a list, gets no index.",
  example: "`a,b`",
  decide: ({ columns }) =>
    columns.some(({ name }) => name.includes(","))
      ? { answer: false, reason: "JPA cannot list a column with a comma" }
      : undefined,
};

export const foreignKeyIndex: RuleFor<typeof INDEXED> = {
  name: "foreign-key-index",
  question: INDEXED,
  summary: "A foreign key gets an index, unless a key of its table starts with it.",
  example: "`ix_order_customer_id`",
  decide: ({ isUnindexed }) =>
    isUnindexed ? { answer: true, reason: "joins and deletes look rows up by a foreign key" } : undefined,
};

export const statedBatchSize: RuleFor<typeof BATCH_SIZE> = {
  name: "stated-batch-size",
  question: BATCH_SIZE,
  summary: "The `batchSize` setting says how many.",
  decide: (_, { options: { batchSize } }) =>
    batchSize === undefined ? undefined : { answer: batchSize, reason: "a setting says so" },
};

export const noCompositeBatch: RuleFor<typeof BATCH_SIZE> = {
  name: "no-composite-batch",
  question: BATCH_SIZE,
  summary: "What is loaded by a composite id has no batches, unless `database` names one that can run them.",
  decide({ columns }, { databases }) {
    const refuser = columns.length > 1 ? databases.find((database) => !database.batchesCompositeKeys) : undefined;
    return refuser && { answer: 1, reason: `${refuser.label} fails on a batch of composite keys` };
  },
};

export const batchFetch: RuleFor<typeof BATCH_SIZE> = {
  name: "batch-fetch",
  question: BATCH_SIZE,
  summary: "The collections and references of 50 objects load in one statement.",
  decide: () => ({ answer: 50, reason: "a statement for each object would be slow" }),
};
