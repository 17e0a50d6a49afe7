import picocolors from "picocolors";
import { counted } from "../counted.js";
import type { Diagnostic } from "../diagnostics.js";
import { type Colors, formatDiagnostics } from "./report.js";

export interface TerminalFlags {
  quiet?: boolean;
  verbose?: boolean;
}

const CLEAR_LINE = "\r\x1b[2K";
const PROGRESS_INTERVAL_MS = 100;

function hasColor(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}

/** Results go to standard output, and all else to standard error. */
export class Terminal {
  /** For standard output. */
  readonly colors: Colors = picocolors.createColors(hasColor(process.stdout));
  private readonly errorColors: Colors = picocolors.createColors(hasColor(process.stderr));
  private isProgressShown = false;
  private lastProgress = 0;

  constructor(private readonly flags: TerminalFlags) {}

  print(text: string): void {
    this.clearProgress();
    process.stdout.write(text);
  }

  /** A line for the person at the terminal, unless they asked for quiet. */
  say(line: string): void {
    if (!this.flags.quiet) this.complain(line);
  }

  /** A line that even a quiet run shows. */
  complain(line: string): void {
    this.clearProgress();
    process.stderr.write(`${line}\n`);
  }

  /** A quiet run shows only what made it fail: its errors, and under `strict` its warnings. */
  report(diagnostics: readonly Diagnostic[], strict = false): void {
    const shown = diagnostics.filter(
      ({ severity }) => !this.flags.quiet || severity === "error" || (strict && severity === "warning"),
    );
    if (shown.length > 0) this.complain(formatDiagnostics(shown, this.errorColors, this.flags.verbose === true));
  }

  /** A line that the next output replaces. Only a terminal gets it. */
  progress(text: string): void {
    if (this.flags.quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    const width = process.stderr.columns || 80;
    process.stderr.write(CLEAR_LINE + this.errorColors.dim(text.slice(0, width - 1)));
    this.isProgressShown = true;
    this.lastProgress = Date.now();
  }

  readonly onProgress = (done: number, total: number): void => {
    if (Date.now() - this.lastProgress < PROGRESS_INTERVAL_MS) return;
    this.lastProgress = Date.now();
    this.progress(`Reading ${done} of ${counted(total, "file")}...`);
  };

  clearProgress(): void {
    if (this.isProgressShown) process.stderr.write(CLEAR_LINE);
    this.isProgressShown = false;
  }
}
