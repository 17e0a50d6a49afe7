import { type Change, type OutputFile, SCHEMA_FORMAT } from "../../output/writer/destination.js";
import { planChanges, type WritePlan } from "../../output/writer/plan.js";
import { applyChanges, removeAbandoned } from "../../output/writer/write.js";
import { counted } from "../../support/counted.js";
import { type Diagnostic, hasErrors } from "../../support/diagnostics.js";
import { displayPath } from "../../support/paths.js";
import { exitOnInterrupt } from "../../support/terminal/process.js";
import type { Terminal } from "../../support/terminal/terminal.js";
import { type Product, produce } from "../pipeline/produce.js";
import { fails, type Project, type ProjectFlags, readProject, type Setup, setUp } from "../pipeline/project.js";
import { checkFormats, type OutputFlags, targetsOf } from "../pipeline/targets.js";
import { replacementWarnings } from "../upgrade/replacements.js";
import { changeSummary, countOf, modelSummary, removedFiles } from "./summary.js";
import { tuneFor } from "./tuning.js";

/** How `--watch` follows a run. */
export interface Observer {
  cache: Map<string, unknown>;
  /** Called before the inputs are read, so that no change slips in between. */
  onSetup(setup: Setup): Promise<void>;
  onRead(project: Project): void;
  onWrite(changes: Change[]): void;
}

/** One run of `generate` or `schema`, from the arguments to the exit code. */
export async function generateOnce(
  inputs: string[],
  flags: ProjectFlags & OutputFlags,
  terminal: Terminal,
  observer?: Observer,
): Promise<number> {
  const setup = setUp(inputs, flags);
  const targets = targetsOf(setup, flags);
  await observer?.onSetup(setup);

  terminal.progress("Reading...");
  const outputFolders = targets.flatMap((target) => (target.kind === "folder" ? [target.path] : []));
  const onProgress = (done: number, total: number): void => {
    tuneFor(total);
    terminal.onProgress(done, total);
  };
  const project = await readProject(setup, { outputFolders, cache: observer?.cache, onProgress });
  observer?.onRead(project);
  const formats = (flags.format ?? []).filter((format) => format !== SCHEMA_FORMAT);
  if (project.templates || !setup.templateFolder) checkFormats(formats, project.templates);
  if (hasErrors(project.diagnostics)) return giveUp(project.diagnostics, project, terminal);

  terminal.progress(`Mapping ${counted(project.graph.types.size, "type")}...`);
  const product = produce(project, targets);
  const plan = planFor(project, product);
  const refusals = flags.force || flags.check ? [] : plan.changes.filter(({ foreign }) => foreign).map(notOurs);
  const replacements = await tableWarnings(project, product, plan);
  const upgrade = project.strict && !flags.check ? replacements.map((each) => underStrict(each, flags)) : replacements;
  const diagnostics = [...project.diagnostics, ...product.diagnostics, ...plan.diagnostics, ...refusals, ...upgrade];
  if (hasErrors(diagnostics) || (!flags.check && fails(diagnostics, project.strict))) {
    return giveUp(diagnostics, project, terminal);
  }

  const summary = [
    product.mapping ? modelSummary(product.mapping) : counted(project.graph.types.size, "type"),
    countOf(diagnostics, "warning"),
    counted(plan.fileCount + product.printed.length, "file"),
  ].join(", ");
  if (flags.check) {
    const { check } = await import("./check.js");
    const all = [...diagnostics, ...check(plan.changes, terminal)];
    terminal.report(all, project.strict);
    terminal.say(`${summary} (${changeSummary(plan.changes, true)})`);
    return fails(all, project.strict) ? 1 : 0;
  }

  terminal.print(joined(product.printed));
  terminal.report(diagnostics);
  if (observer) observer.onWrite(plan.changes);
  else if (plan.changes.length > 0) exitOnInterrupt();
  removeAbandoned(product.destinations);
  applyChanges(plan.changes);
  for (const path of removedFiles(plan.changes)) terminal.say(`Removed ${displayPath(path)}`);
  terminal.say(product.destinations.length > 0 ? `${summary} (${changeSummary(plan.changes, false)})` : summary);
  return 0;
}

async function tableWarnings(project: Project, product: Product, { changes }: WritePlan): Promise<Diagnostic[]> {
  const { mapping, destinations, diagnostics } = product;
  const folder = project.config.migrations?.dir;
  const isWhole = mapping && destinations.length > 0 && !project.options.only && !hasErrors(diagnostics);
  const owed = folder && isWhole && (await import("../upgrade/owed.js")).owedWarnings(folder, mapping, project.graph);
  return owed || replacementWarnings(destinations, changes, mapping);
}

function planFor(project: Project, product: Product): WritePlan {
  const { files, dependencies, config, options } = project;
  return planChanges(hasErrors(product.diagnostics) ? [] : product.destinations, {
    partial: options.only !== undefined,
    inputs: new Set([...Object.values(files).flat(), ...dependencies, config.file]),
  });
}

function giveUp(diagnostics: Diagnostic[], { strict }: Project, terminal: Terminal): number {
  terminal.report(diagnostics, strict);
  const cause = hasErrors(diagnostics) ? "" : ", and a strict run allows none";
  terminal.say(`${countOf(diagnostics, "error")}, ${countOf(diagnostics, "warning")}${cause}. Nothing was written.`);
  return 1;
}

/** No edit of the model makes this warning go, so a strict run needs a way past it. */
function underStrict(warning: Diagnostic, { force }: OutputFlags): Diagnostic {
  return force
    ? { ...warning, severity: "note" }
    : { ...warning, fix: `${warning.fix} --force writes it all the same.` };
}

function notOurs({ path }: Change): Diagnostic {
  return {
    severity: "error",
    code: "not-generated",
    file: path,
    message: "hbmgen did not write this file, and will not replace it.",
    fix: "Move it away, or add --force.",
  };
}

/** Several files each get a heading, as `head` gives them. */
function joined(files: OutputFile[]): string {
  if (files.length <= 1) return files[0]?.content ?? "";
  return files.map(({ path, content }) => `==> ${path} <==\n${content}`).join("\n");
}
