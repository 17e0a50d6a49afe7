import type { TargetFormat } from "../../../model/capabilities/formats.js";
import { counted } from "../../../support/counted.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { formatsToExplain, mapAndFit } from "../../explain/decisions.js";
import { explainText, selectDecisions } from "../../explain/explain.js";
import { fails, loadProject, type ProjectFlags } from "../../pipeline/project.js";
import { countOf, modelSummary } from "../summary.js";

export async function run(
  inputs: string[],
  flags: ProjectFlags & { json?: boolean; format?: TargetFormat[] },
  terminal: Terminal,
): Promise<number> {
  terminal.progress("Reading...");
  const project = await loadProject(inputs, flags, terminal);
  const formats = formatsToExplain(flags.format, project.config);
  // --type narrows what is shown, not what is mapped, so the decisions are those of a whole run.
  const result = mapAndFit(project.graph, { ...project.options, only: undefined }, formats);
  const decisions = flags.type ? selectDecisions(result.decisions, flags.type) : result.decisions;
  const shown = new Set(decisions.map(({ type }) => type));
  const diagnostics = [...project.diagnostics, ...result.diagnostics].filter(
    ({ severity, type }) => !flags.type || severity === "error" || type === undefined || shown.has(type),
  );

  // Even after an error: the decisions are what tells why no type became an entity.
  terminal.print(
    flags.json
      ? `${JSON.stringify({ version: 1, decisions }, null, 2)}\n`
      : explainText(decisions, { color: terminal.colors.isColorSupported }),
  );
  terminal.report(diagnostics, project.strict);
  const guesses = counted(decisions.filter(({ guess }) => guess).length, "guess", "guesses");
  const scope = flags.type ? counted(shown.size, "type") : modelSummary(result.mapping);
  terminal.say(`${scope}, ${countOf(diagnostics, "warning")}, ${guesses}`);
  return fails(diagnostics, project.strict) ? 1 : 0;
}
