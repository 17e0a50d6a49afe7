export const SCHEMA_FORMAT = "schema";

export interface OutputFile {
  /** Relative to the folder, with forward slashes. */
  path: string;
  content: string;
  format: string;
}

/** A folder, with all that some formats put in it. */
export interface FolderDestination {
  kind: "folder";
  /** Absolute. */
  path: string;
  formats: string[];
  files: OutputFile[];
}

export interface FileDestination {
  kind: "file";
  /** Absolute. */
  path: string;
  content: string;
}

export type Destination = FolderDestination | FileDestination;

/** A file whose content is not what it should be. Both texts have LF line ends. */
export interface Change {
  /** Absolute. */
  path: string;
  /** Undefined for a missing file. */
  before: string | undefined;
  /** Undefined for a left-over file. */
  after: string | undefined;
  /** The output folder, which stays when the folders below it become empty. */
  folder?: string;
  /** hbmgen did not write the file that is there. */
  foreign?: boolean;
}
