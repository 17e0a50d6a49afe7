import { Command, CommanderError } from "commander";
import { requireLazily } from "../../support/package-files.js";
import { statOf } from "../../support/paths.js";
import { reportFailure, USAGE_EXIT_CODE } from "../../support/terminal/failure.js";
import { version } from "../../support/terminal/process.js";
import { Terminal } from "../../support/terminal/terminal.js";
import { UsageError } from "../../support/usage-error.js";
import { COMMANDS, type CommandEntry } from "./commands.js";

const OVERVIEW = `
Inputs are files, folders, jars and globs: .ts, .java, .class, .jar, .json
and .yaml. Put a glob in double quotes. With "inputs" and "outputs" in
hbmgen.config.json, a bare hbmgen does the whole job.`;

const EXIT_CODES = "Exit status: 0 success, also with warnings; 1 errors or stale files; 2 usage.";

/** Runs one command line, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  let exitCode = 0;
  const program = new Command("hbmgen")
    .description("Hibernate and JPA mapping XML from TypeScript, Java and JSON Schema types.")
    .usage("[command] [options] [inputs...]")
    .version(version())
    .exitOverride()
    .showHelpAfterError("See hbmgen --help.")
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "error[usage]:")) });

  for (const entry of COMMANDS) {
    const command = declare(program, entry).action(async () => {
      exitCode = await execute(entry, command);
    });
    if (entry.isDefault) program.addHelpText("after", () => defaultCommandHelp(command, entry));
  }

  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? 0 : USAGE_EXIT_CODE;
  }
}

function declare(program: Command, entry: CommandEntry): Command {
  const command = program
    .command(entry.syntax, { isDefault: entry.isDefault })
    .description(entry.description)
    .addHelpText("after", examplesOf(entry));
  for (const option of entry.options) command.addOption(option);
  return command;
}

async function execute(entry: CommandEntry, command: Command): Promise<number> {
  const terminal = new Terminal(command.opts());
  try {
    if (entry.isDefault) refuseMisspeltCommand(command.args[0] ?? "");
    const { run } = await entry.load();
    return await run(command.args, command.opts(), terminal);
  } catch (error) {
    return reportFailure(error, terminal);
  } finally {
    terminal.clearProgress();
  }
}

/** Any word that is not a command is an input of the default one, so `explian` would be a missing file. */
function refuseMisspeltCommand(word: string): void {
  if (!/^[a-z]{4,10}$/.test(word) || statOf(word)) return;
  const { distance }: typeof import("fastest-levenshtein") = requireLazily("fastest-levenshtein");
  const name = COMMANDS.map(({ syntax }) => syntax.replace(/ .*/, "")).find((each) => distance(word, each) <= 2);
  if (name === word) throw new UsageError(`The command "${name}" must come before the options.`);
  if (name) throw new UsageError(`"${word}" is neither a command nor a file.`, `Did you mean "${name}"?`);
}

/** Nobody types `generate`, so the first help page shows its options too. */
function defaultCommandHelp(command: Command, entry: CommandEntry): string {
  const page = command.helpInformation();
  const options = page.slice(page.indexOf("Options:")).replace("Options:", `Options of ${command.name()}:`);
  return `${OVERVIEW}\n\n${options}${examplesOf(entry)}\n\n${EXIT_CODES}`;
}

function examplesOf({ examples }: CommandEntry): string {
  return `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`;
}
