/** What passes from the reader of templates to the renderer. */

export interface TemplateFile {
  /** The name of its format's folder; empty for the header, which serves all formats. */
  format: string;
  /** Its path inside that folder, with forward slashes: `class.hbs`, `format.json`. */
  name: string;
  /** Where it was read, for messages. */
  file: string;
  content: string;
}

export const HEADER = "header.hbs";

/** The contents of a `--templates` folder. */
export type UserTemplates = readonly TemplateFile[];
