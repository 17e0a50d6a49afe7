/** What a type from an npm package is, for the TypeScript reader. */

export type LibraryValue =
  | "string"
  | "uuid"
  | "decimal"
  | "long"
  | "double"
  | "date"
  | "time"
  | "timestamp"
  | "local-timestamp"
  | "offset-timestamp"
  | "binary"
  | "json";

/** A `wrapper` stands for its first type argument. `data` is read member by member, and `ignored` holds no state. */
export type LibraryKind = LibraryValue | "wrapper" | "list" | "set" | "map" | "data" | "ignored";

/** By package, then by the name that the type is declared with. `*` is each of its other types that has methods. */
export type LibraryTypes = Readonly<Record<string, Readonly<Record<string, LibraryKind>>>>;
