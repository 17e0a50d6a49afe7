import { counted } from "../support/counted.js";
import type { Diagnostic } from "../support/diagnostics.js";
import type { Colors } from "../support/terminal/report.js";
import type { Terminal } from "../support/terminal/terminal.js";
import type { Failure } from "./job.js";
import { type EntityResult, problemsOf, type RunVerdict, STAGES } from "./results.js";
import { PASSWORD_VARIABLE } from "./server.js";

const SHOWN_COUNTS = 3;

const FIXES: Record<Failure["stage"], string> = {
  compile: "Name the libraries that the sources use with --classpath, or verify the compiled classes.",
  connect: `Check --jdbc-url, --jdbc-user and ${PASSWORD_VARIABLE}, and that this user may create a schema.`,
  boot: "If a class is missing, name its jar or folder with --classpath.",
  schema: "--ddl FILE writes all the statements.",
  migrate:
    "They run on an empty database, so after a baseline the folder needs a V1 script with the schema of that time.",
  cleanup: "Drop it by hand.",
};

/** Returns whether every entity came back equal. */
export function showVerdict(
  { failure, entities }: RunVerdict,
  heading: string,
  quiet: boolean,
  terminal: Terminal,
): boolean {
  if (failure) {
    terminal.report([describeFailure(failure, heading)]);
    return false;
  }
  const failed = entities.filter((entity) => problemsOf(entity).length > 0);
  terminal.print((quiet ? failed : entities).map((entity) => describeEntity(entity, terminal.colors)).join(""));
  const tested = entities.filter(({ unstored }) => unstored.every(({ path }) => path !== "")).length;
  terminal.say(`${heading}: ${tested - failed.length} of ${counted(tested, "entity", "entities")} came back equal`);
  const cost = describeReading(entities);
  if (cost) terminal.say(cost);
  if (tested === 0) terminal.report([nothingCompared()]);
  return failed.length === 0 && tested > 0;
}

export function nothingCompared(): Diagnostic {
  return {
    severity: "error",
    code: "verify-nothing",
    message: "No object was stored and compared, so nothing is proved of the data.",
    fix: "The lines marked skip say what kept each entity from being stored.",
  };
}

export function describeFailure({ stage, message }: Failure, heading: string): Diagnostic {
  const detail = message.includes("\n") ? `\n${message.replace(/^/gm, "    ")}` : ` ${message}`;
  return {
    severity: "error",
    code: `verify-${stage}`,
    message: `${STAGES[stage]} (${heading}):${detail}`,
    fix: FIXES[stage],
  };
}

/** The entity's line, and below it a line for each property that differs or is not stored. */
function describeEntity(result: EntityResult, colors: Colors): string {
  const whole = result.unstored.find(({ path }) => path === "");
  if (whole) return `${colors.yellow("skip")}  ${result.entity}: not stored. ${whole.reason}\n`;
  const problems = problemsOf(result);
  const notes = [
    ...result.unstored.map(({ path, reason }) => `${path}: not stored. ${reason}`),
    ...result.unchecked.map((path) => `${path}: not checked. No value of its type could be made.`),
  ];
  const mark = problems.length > 0 ? colors.red("FAIL") : colors.green("ok  ");
  const details = [...problems, ...notes.map(colors.dim)].map((line) => `        ${line}\n`);
  return `${mark}  ${result.entity}\n${details.join("")}`;
}

/** The entities that take the most statements to read, if any has a collection. */
function describeReading(entities: readonly EntityResult[]): string | undefined {
  const counts = entities.flatMap(({ entity, statements }) => (statements === null ? [] : [{ entity, statements }]));
  const dearest = counts.sort((a, b) => b.statements - a.statements).slice(0, SHOWN_COUNTS);
  if (dearest.length === 0) return undefined;
  const listed = dearest.map(({ entity, statements }) => `${counted(statements, "statement")} for ${entity}`);
  const rest = counts.length > dearest.length ? ", and no more for the others" : "";
  return `Reading 100 objects with their collections takes ${listed.join(", ")}${rest}.`;
}
