import type { TypeSchema } from "../model/graph/vocabulary.js";
import type { LibraryTypes } from "../model/settings/library-types.js";
import type { ModelSettings } from "../model/settings/settings.js";
import type { Diagnostic } from "../support/diagnostics.js";
import type { Aliases } from "./aliases.js";

export interface ReadType {
  schema: TypeSchema;
  /** The absolute path it came from; `app.jar!/com/acme/Order.class` for an entry of a jar. */
  file: string;
}

/** What a reader found. A bad file is an error among the diagnostics, and the other files are still read. */
export interface ReaderResult {
  types: ReadType[];
  diagnostics: Diagnostic[];
  /** Absolute paths beyond the inputs whose change would change the result. */
  dependencies: string[];
}

export interface ReaderContext {
  /** Absolute paths of folders and jars. */
  classpath: string[];
  libraryTypes?: LibraryTypes;
  aliases?: Aliases;
  /** What the graph will be mapped with, if that is known. The types of members that are not stored are then not read. */
  settings?: ModelSettings;
  /** `false` reads the types of well-known npm packages and generators as any others. */
  knownTypes?: boolean;
  /** Present under `--watch`: a reader keeps here, under its own key, what the next run can reuse. */
  cache?: Map<string, unknown>;
  /** The Java classes that an hbm.xml names. Those that only the classpath has are read from there. */
  namedClasses?: string[];
  onProgress?: (done: number, total: number) => void;
}
