export interface Edit {
  /** Absolute. */
  path: string;
  kind: "source" | "mapping";
  /** Undefined for a new file. */
  before: Uint8Array | undefined;
  /** Undefined for a file that is removed. */
  after: Uint8Array | undefined;
}
