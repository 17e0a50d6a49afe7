import { HbmgenError, messageOf } from "../diagnostics.js";
import { UsageError } from "../usage-error.js";
import type { Terminal } from "./terminal.js";

export const USAGE_EXIT_CODE = 2;

/** Reports whatever a command threw, and returns the exit code. */
export function reportFailure(error: unknown, terminal: Terminal, command = "hbmgen"): number {
  if (error instanceof HbmgenError) {
    terminal.report(error.diagnostics);
    if (!(error instanceof UsageError)) return 1;
    terminal.complain(`See ${command} --help.`);
    return USAGE_EXIT_CODE;
  }
  terminal.report([
    {
      severity: "error",
      code: "internal",
      message: `hbmgen failed: ${messageOf(error)}`,
      fix: "This is a fault in hbmgen or in a plugin. Set HBMGEN_DEBUG=1 to see where, and please report it.",
    },
  ]);
  if (process.env.HBMGEN_DEBUG && error instanceof Error) terminal.complain(error.stack ?? "");
  return 1;
}
