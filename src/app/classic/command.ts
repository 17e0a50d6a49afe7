import { type Diagnostic, hasErrors } from "../../support/diagnostics.js";
import { reportFailure } from "../../support/terminal/failure.js";
import { version } from "../../support/terminal/process.js";
import { Terminal } from "../../support/terminal/terminal.js";
import { UsageError } from "../../support/usage-error.js";
import { HELP, type Invocation, parseArguments } from "./arguments.js";
import { classpathOf, MapGenerator } from "./map-generator.js";

const SELECT_IGNORED: Diagnostic = {
  severity: "note",
  code: "ignored-switch",
  message: "--select is ignored. Hibernate 2.1 documented it, and its tool ignored it too.",
};

/** Runs class2hbm, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  const terminal = new Terminal({});
  try {
    const invocation = parseArguments(args);
    if (invocation.flags.has("--help")) terminal.print(HELP);
    else if (invocation.flags.has("--version")) terminal.print(`${version()}\n`);
    else return await run(invocation, terminal);
    return 0;
  } catch (error) {
    return reportFailure(error, terminal, "class2hbm");
  }
}

async function run(invocation: Invocation, terminal: Terminal): Promise<number> {
  const { steps, hasClasses, flags, options, output, select } = invocation;
  if (!hasClasses && !flags.has("--interact")) {
    throw new UsageError("No class is named.", "Give fully qualified class names, or --interact.");
  }
  if (select !== undefined) terminal.report([SELECT_IGNORED]);

  const generator = new MapGenerator(options);
  for (const step of steps) step(generator);
  if (flags.has("--interact")) {
    const { interact } = await import("./interact.js");
    await interact(generator, classpathOf(options.classpath), terminal);
  }

  const quiet = flags.has("--quiet");
  const diagnostics = generator.getDiagnostics();
  new Terminal({ quiet, verbose: true }).report(diagnostics);
  if (hasErrors(diagnostics)) return 1;
  if (output !== undefined) generator.writeXML(output);
  if (output === undefined || !quiet) terminal.print(generator.getXML());
  return 0;
}
