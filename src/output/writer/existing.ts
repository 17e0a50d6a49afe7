import { readFileSync } from "node:fs";
import { HbmgenError } from "../../support/diagnostics.js";
import { unreadable } from "../../support/file-errors.js";
import { statOf } from "../../support/paths.js";

/** Git and editors add byte order marks and carriage returns, which change nothing that matters. */
export function normalised(text: string): string {
  return text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");
}

/** The normalised text at an output path; undefined when there is no file, or only a device or pipe. */
export function existingText(path: string): string | undefined {
  const stats = statOf(path);
  if (stats?.isDirectory()) {
    throw new HbmgenError({
      code: "unwritable",
      file: path,
      message: "Cannot be written: it is a folder.",
      fix: "Name a file after -o, or a folder after -d.",
    });
  }
  try {
    return stats?.isFile() ? normalised(readFileSync(path, "utf8")) : undefined;
  } catch (error) {
    throw unreadable(path, error);
  }
}
