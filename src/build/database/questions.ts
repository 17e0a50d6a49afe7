import type { DatabaseLimits } from "../../model/capabilities/databases.js";
import type { BasicValue, Column, Identifier, JavaClass } from "../../model/mapping/mapping.js";
import type { HibernateVersion, ModelSettings } from "../../model/settings/settings.js";
import { Question, type RuleList } from "../../rules/engine/question.js";
import type { DerivedColumn, DerivedTable, Provenance } from "../../schema/provenance.js";
import type { Severity } from "../../support/diagnostics.js";

export interface DatabaseFacts {
  readonly rules: RuleList;
  readonly options: ModelSettings;
  readonly hibernate: HibernateVersion;
  /** Those that the tables have to fit. */
  readonly databases: readonly DatabaseLimits[];
  readonly classNamed: (className: string) => JavaClass | undefined;
  /** Of a member that holds text. */
  readonly mayBeEmpty: (provenance: Provenance) => boolean;
}

/** Columns that a database indexes together. */
export interface Key {
  readonly table: DerivedTable;
  readonly columns: readonly DerivedColumn[];
  /** Hibernate makes a key of all the columns of a set. */
  readonly kind: "primary" | "unique" | "set";
}

/** By column of a basic value; null is any length. */
export type Lengths = ReadonlyMap<DerivedColumn, number | null>;

export interface IndexCandidate {
  readonly table: DerivedTable;
  readonly columns: readonly Column[];
  readonly provenance: Provenance;
  /** No key of the table starts with these columns. */
  readonly isUnindexed: boolean;
}

/** What the `index` setting says of the member, or else of the nearest component around it. */
export function statedIndexOf({ attribute, outer }: Provenance): boolean | undefined {
  return attribute?.index ?? (outer?.attribute?.kind === "component" ? statedIndexOf(outer) : undefined);
}

export interface Refusal {
  readonly severity: Severity;
  readonly provenance: Provenance;
  readonly message: string;
  readonly fix: string;
}

/** Its message is the reason. */
export interface Caveat extends Omit<Refusal, "message"> {
  readonly code: string;
}

export const KEY_LENGTHS: Question<Key, Lengths, DatabaseFacts> = new Question("What makes a key fit the database?");

export const ROW_LENGTHS: Question<DerivedTable, Lengths, DatabaseFacts> = new Question(
  "What makes a row fit the database?",
);

export const FITTED_TABLE_NAME: Question<DerivedTable, string, DatabaseFacts> = new Question(
  "Does a table need a shorter name?",
);

export const ENUM_TYPE: Question<BasicValue, string, DatabaseFacts> = new Question(
  "Does an enum's column need its SQL type spelt out?",
);

export const REFUSALS: Question<DerivedTable, Refusal[], DatabaseFacts> = new Question(
  "Will a database refuse a table?",
);

/** Every answer counts. */
export const CAVEATS: Question<DerivedTable, Caveat, DatabaseFacts> = new Question(
  "What will a table not store as the model has it?",
);

export const LOB_COLUMNS: Question<DerivedTable, DerivedColumn[], DatabaseFacts> = new Question(
  "Which long values have to be large objects?",
);

/** Asked of each foreign key, and of each column whose member has the `index` setting. */
export const INDEXED: Question<IndexCandidate, boolean, DatabaseFacts> = new Question("Which columns get an index?");

/** Asked of the id by which they are loaded: their own, or their owner's. */
export const BATCH_SIZE: Question<Identifier, number, DatabaseFacts> = new Question(
  "How many lazy objects does one statement load?",
);
