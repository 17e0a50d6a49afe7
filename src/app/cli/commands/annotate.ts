import { applyChanges } from "../../../output/writer/write.js";
import { decodeExactly } from "../../../read/text.js";
import { counted } from "../../../support/counted.js";
import { exitOnInterrupt } from "../../../support/terminal/process.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { configurationSteps } from "../../annotate/configuration.js";
import type { Edit } from "../../annotate/edit.js";
import { annotate, projectToAnnotate } from "../../pipeline/annotate.js";
import { fails, type ProjectFlags } from "../../pipeline/project.js";
import { printDiff } from "../diff.js";
import { countOf } from "../summary.js";

export async function run(
  inputs: string[],
  flags: ProjectFlags & { write?: boolean },
  terminal: Terminal,
): Promise<number> {
  terminal.progress("Reading...");
  const project = await projectToAnnotate(inputs, flags, terminal);
  const result = await annotate(project);
  const { edits, converted, stayed } = result;
  const diagnostics = [...project.diagnostics, ...result.diagnostics];
  if (fails(diagnostics, project.strict)) {
    terminal.report(diagnostics, project.strict);
    terminal.say(`${countOf(diagnostics, "error")}, ${countOf(diagnostics, "warning")}. Nothing was written.`);
    return 1;
  }

  const steps = converted[0] ? await configurationSteps(result, project) : [];
  if (flags.write) {
    exitOnInterrupt();
    applyChanges(edits);
  } else for (const edit of edits) printDiff(asText(edit), terminal);
  terminal.report(diagnostics);
  if (steps[0]) terminal.say(`Change the application's configuration:\n${steps.join("\n").replace(/^/gm, "  ")}`);
  const done = `${counted(converted.length, "entity", "entities")} ${flags.write ? "annotated" : "to annotate"}`;
  const files = `${counted(edits.length, "file")}${flags.write ? " changed" : edits[0] ? " to change: add --write" : ""}`;
  terminal.say(`${done}, ${stayed.length} left behind, ${countOf(diagnostics, "warning")}, ${files}`);
  return 0;
}

function asText({ path, before, after }: Edit): {
  path: string;
  before: string | undefined;
  after: string | undefined;
} {
  return { path, before: before && decodeExactly(before, path).text, after: after && decodeExactly(after, path).text };
}
