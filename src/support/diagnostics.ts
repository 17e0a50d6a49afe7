export type Severity = "error" | "warning" | "note";

/** What a conversion can change, worst first. */
export const HARMS = ["data", "results", "schema", "speed"] as const;
export type Harm = (typeof HARMS)[number];

export interface Diagnostic {
  severity: Severity;
  /** Stable and kebab-case, such as `no-match`. docs/diagnostics.md lists them. */
  code: string;
  /** The cause, as one sentence that does not repeat the file, type or member. */
  message: string;
  /** The way out. */
  fix?: string;
  file?: string;
  line?: number;
  type?: string;
  member?: string;
  /** Its entry in the checklist of a conversion, which shows each kind once. */
  checklist?: { kind: string; harm: Harm };
}

export type Problem = Omit<Diagnostic, "severity">;

/** One line: where, what and the way out. */
export function describeProblem(problem: Problem): string {
  const file = problem.file && (problem.line ? `${problem.file}:${problem.line}` : problem.file);
  const subject = [problem.type, problem.member].filter(Boolean).join(".");
  return [file, subject, [problem.message, problem.fix].filter(Boolean).join(" ")].filter(Boolean).join(": ");
}

/** A fault in what the user supplied. Any other exception is a fault in hbmgen. */
export class HbmgenError extends Error {
  override readonly name: string = "HbmgenError";
  readonly diagnostics: Diagnostic[];

  constructor(problems: Problem | Problem[]) {
    const list = [problems].flat();
    super(list.map(describeProblem).join("\n"));
    this.diagnostics = list.map((problem) => ({ severity: "error", ...problem }));
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

/** Runs one step, and records its input fault so that the other steps still run. */
export function attempt<T>(diagnostics: Diagnostic[], step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof HbmgenError)) throw error;
    diagnostics.push(...error.diagnostics);
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
