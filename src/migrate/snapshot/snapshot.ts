/** What a migration starts from and leads to. schemas/snapshot.schema.json describes its file. */
import type { Literal } from "../../model/graph/vocabulary.js";
import type { Database } from "../../model/settings/settings.js";
import type { Schema } from "../../schema/schema.js";

/** The type of a value inside a JSON column. */
export interface JsonShape {
  /** Such as `list<#>`, where each `#` stands for the next of `types`. */
  readonly form: string;
  readonly types?: readonly string[];
}

export interface JsonMember extends JsonShape {
  readonly name: string;
  /** Its name in the documents, where that is another. */
  readonly key?: string;
  readonly required?: true;
}

/** An enum, or a class inside a JSON column. */
export interface NamedType {
  readonly type: string;
  /** Each with its value in the input, and with its name in documents where that is another. */
  readonly constants?: readonly { readonly name: string; readonly value: Literal; readonly key?: string }[];
  readonly members?: readonly JsonMember[];
  readonly subtypes?: readonly string[];
}

/** What the columns of a member do not tell about it. */
export interface ModelMember {
  readonly name: string;
  /** The base type that it comes from. */
  readonly declaredIn?: string;
  readonly container?: "list" | "set" | "map";
  /** The type of the component that it holds, which has the `members`. */
  readonly component?: string;
  readonly members?: readonly ModelMember[];
  /** The entity that it refers to. */
  readonly target?: string;
  /** The path of the target's member that stores the association. */
  readonly mappedBy?: string;
  /** It has a value wherever its holder is, though its column takes null. */
  readonly required?: true;
  /** A component that may be absent. */
  readonly optional?: true;
  /** It only tells that its component is present. */
  readonly marker?: true;
  /** An id that the application does not assign. */
  readonly generated?: true;
  /** Its default, as `--fill` would give it. */
  readonly initial?: string;
  readonly json?: JsonShape;
  /** A boolean that is stored as one of two letters. */
  readonly letters?: "YN" | "TF";
}

export interface Snapshot {
  readonly database: Database;
  /** As that database has it. A key or check without a name got one from somebody else. */
  readonly schema: Schema;
  /** The database is older than its scripts, so it may lack an index. */
  readonly baselined: boolean;
  /** By entity, without those of its parent. */
  readonly members: ReadonlyMap<string, readonly ModelMember[]>;
  readonly types: ReadonlyMap<string, NamedType>;
}

/** What a first migration starts from. */
export function emptySnapshot({ database, schema }: Snapshot): Snapshot {
  const empty = { ...schema, entities: [], tables: [], sequences: [] };
  return { database, schema: empty, baselined: false, members: new Map(), types: new Map() };
}

/** For a database that exists. Hibernate or a person named its keys and checks. */
export function asBaseline(snapshot: Snapshot): Snapshot {
  const unnamed = <Part>(part: Part): Part => ({ ...part, name: null });
  const tables = snapshot.schema.tables.map((table) => ({
    ...table,
    primaryKey: table.primaryKey && unnamed(table.primaryKey),
    uniqueKeys: table.uniqueKeys.map(unnamed),
    foreignKeys: table.foreignKeys.map(unnamed),
    checks: table.checks.map(unnamed),
  }));
  return { ...snapshot, schema: { ...snapshot.schema, tables }, baselined: true };
}
