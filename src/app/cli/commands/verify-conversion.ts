/** `verify` on hbm.xml inputs. */
import { counted } from "../../../support/counted.js";
import type { Colors } from "../../../support/terminal/report.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import type { EntityProof, Proof } from "../../../verify/conversion.js";
import { describeFailure } from "../../../verify/report.js";

/** Whether the conversion holds. */
export function showProof(proof: Proof, format: string, quiet: boolean, terminal: Terminal): boolean {
  const { labels, failure, schema, entities } = proof;
  const { colors } = terminal;
  const headings = { old: `the old hbm.xml on ${labels.old}`, converted: `${format} on ${labels.converted}` };
  if (failure) {
    terminal.report([describeFailure(failure, headings[failure.side])]);
    return false;
  }
  const changes = [
    ...schema.missing.map((line) => `        only the old has: ${line}\n`),
    ...schema.extra.map((line) => `        only the new has: ${line}\n`),
  ];
  if (changes.length > 0) terminal.print(`${colors.red("FAIL")}  the schema\n${changes.join("")}`);
  else if (!quiet) terminal.print(`${colors.green("ok  ")}  the schema\n`);
  const failed = entities.filter(({ problems }) => problems.length > 0);
  terminal.print((quiet ? failed : entities).map((entity) => describeProof(entity, colors)).join(""));
  const tested = entities.filter(({ rows, problems }) => rows > 0 || problems.length > 0);
  terminal.say(
    `${headings.converted}, against ${headings.old}: ${counted(changes.length, "difference")} in the schema, and ` +
      `${tested.length - failed.length} of ${counted(tested.length, "entity", "entities")} read alike`,
  );
  return changes.length + failed.length === 0;
}

function describeProof({ entity, rows, untested, problems }: EntityProof, colors: Colors): string {
  const mark = problems.length > 0 ? colors.red("FAIL") : rows > 0 ? colors.green("ok  ") : colors.yellow("skip");
  const note =
    untested === null ? [] : [colors.dim(`With the old mapping, an object ${untested.replace(/\s+/g, " ")}`)];
  return `${mark}  ${entity}\n${[...problems, ...note].map((line) => `        ${line}\n`).join("")}`;
}
