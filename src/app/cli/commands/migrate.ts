import { createHash } from "node:crypto";
import { join } from "node:path";
import { fittedSchemaOf } from "../../../build/formats/schema.js";
import { type Answer, flagOf } from "../../../migrate/match/answers.js";
import { type MigrationPlan, planMigration } from "../../../migrate/plan.js";
import { scriptOf } from "../../../migrate/script.js";
import { type History, textOf } from "../../../migrate/snapshot/file.js";
import { asBaseline, emptySnapshot, type Snapshot } from "../../../migrate/snapshot/snapshot.js";
import { snapshotOf } from "../../../migrate/snapshot/take.js";
import { MIGRATION_FORMATS, type MigrationFormat, type MigrationTool } from "../../../model/settings/migrations.js";
import { databaseOf } from "../../../output/sql/view.js";
import type { Change } from "../../../output/writer/destination.js";
import { applyChanges } from "../../../output/writer/write.js";
import { presetRules } from "../../../presets/presets.js";
import { counted } from "../../../support/counted.js";
import { type Diagnostic, HbmgenError, hasErrors } from "../../../support/diagnostics.js";
import { displayPath, resolveUserPath } from "../../../support/paths.js";
import { exitOnInterrupt } from "../../../support/terminal/process.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { UsageError } from "../../../support/usage-error.js";
import { askUntilSettled, diagnosticOf } from "../../migrations/ask.js";
import {
  lastVersionIn,
  type MigrationFolder,
  mismatchesIn,
  readFolder,
  scriptNameOf,
} from "../../migrations/folder.js";
import { forFormats, mapOnly } from "../../pipeline/map.js";
import { fails, type ProjectFlags, readProject, type Setup, setUp } from "../../pipeline/project.js";
import { countOf } from "../summary.js";
import { tuneFor } from "../tuning.js";

interface MigrateFlags extends ProjectFlags {
  format?: MigrationFormat;
  outDir?: string;
  tool?: MigrationTool;
  name?: string;
  rename?: string[];
  fill?: string[];
  drop?: string[];
  baseline?: boolean;
  force?: boolean;
  check?: boolean;
  dryRun?: boolean;
}

/** What a run has found, before it decides anything. */
interface Run {
  readonly flags: MigrateFlags;
  readonly folder: MigrationFolder;
  readonly tool: MigrationTool;
  readonly snapshot: Snapshot;
  readonly diagnostics: readonly Diagnostic[];
  readonly strict: boolean;
  readonly terminal: Terminal;
}

const LONGEST_NAME = 100;

export async function run(inputs: string[], flags: MigrateFlags, terminal: Terminal): Promise<number> {
  const setup = setUp(inputs, flags);
  const answers = answersOf(flags);
  const description = flags.name === undefined ? undefined : descriptionOf(flags.name);
  if (flags.force && !flags.baseline) throw new UsageError("--force only goes with --baseline.");
  const folder = readFolder(folderOf(setup, flags), !flags.check && !flags.dryRun);
  const mismatches = flags.baseline ? [] : mismatchesIn(folder);
  if (mismatches.length > 0) throw new HbmgenError(mismatches);

  const project = await readProject(setup, { onProgress: (_, total) => tuneFor(total) });
  if (hasErrors(project.diagnostics)) throw new HbmgenError(project.diagnostics);
  const format = formatOf(setup, flags, folder.history);
  const { mapping, diagnostics: found } = mapOnly(project.graph, forFormats(project.options, [format]));
  if (hasErrors(found)) throw new HbmgenError([...project.diagnostics, ...found]);
  const database = databaseOf(mapping);
  const { schema, findings } = fittedSchemaOf(mapping, format, presetRules(mapping.preset));
  const fitted = findings.flatMap(({ diagnostic }) => diagnostic ?? []);
  // The notes are about the mapping, and `generate` shows them.
  const diagnostics = [...project.diagnostics, ...found, ...fitted].filter(({ severity }) => severity !== "note");
  if (hasErrors(diagnostics)) throw new HbmgenError(diagnostics);
  const snapshot = snapshotOf(mapping, project.graph, format, database, schema);
  const tool = flags.tool ?? setup.config.migrations?.tool ?? folder.history?.tool ?? "flyway";
  const state: Run = { flags, folder, tool, snapshot, diagnostics, strict: project.strict, terminal };
  return flags.baseline ? baseline(state) : migrate(state, answers, description);
}

function baseline(state: Run): number {
  const { flags, folder, tool, terminal } = state;
  if (folder.history && !flags.force) {
    const fix = "If the database and the scripts are as the model now is, --force records that anew.";
    throw new HbmgenError({
      code: "bad-snapshot",
      file: folder.snapshotFile,
      message: "The folder has a snapshot already.",
      fix,
    });
  }
  if (fails(state.diagnostics, state.strict)) return giveUp(state, []);
  const version = String(lastVersionIn(folder) || 1n);
  const adopted = folder.scripts.flatMap(({ version, id }) => (id === undefined ? [] : { version, id }));
  const text = textOf({ snapshot: asBaseline(state.snapshot), tool, scripts: [...adopted, { version }] });
  terminal.report(state.diagnostics);
  if (flags.dryRun) terminal.print(text);
  else write(folder, text);
  const tables = counted(state.snapshot.schema.tables.length, "table");
  terminal.say(`${flags.dryRun ? "Would record" : "Recorded"} ${tables} as version ${version}, with no script.`);
  return 0;
}

async function migrate(state: Run, given: readonly Answer[], description: string | undefined): Promise<number> {
  const { flags, folder, tool, snapshot, terminal } = state;
  const { history } = folder;
  if (history) refuseOtherKind(history, state);
  const scripts = history?.scripts ?? [];
  if (given.length === 0 && isRecorded(folder, { snapshot, tool, scripts })) return withoutScript(state, [], undefined);

  const planWith = (answers: readonly Answer[]): MigrationPlan =>
    planMigration(history?.snapshot ?? emptySnapshot(snapshot), snapshot, answers);
  const mayAsk = process.stdin.isTTY && process.stderr.isTTY && !flags.check;
  terminal.clearProgress();
  const { plan, answers } = mayAsk
    ? await askUntilSettled(given, planWith, { input: process.stdin, output: process.stderr })
    : { plan: planWith(given), answers: given };
  if (answers !== given) terminal.say(`As flags: ${answers.map(flagOf).join(" ")}`);
  const findings = [...plan.diagnostics, ...plan.openPoints.map(diagnosticOf)];
  if (hasErrors(findings) || fails(state.diagnostics, state.strict)) return giveUp(state, findings);
  if (plan.steps.length === 0) return withoutScript(state, findings, { snapshot: plan.snapshot, tool, scripts });

  const version = String(lastVersionIn(folder) + 1n);
  const id = createHash("sha256")
    .update(JSON.stringify([scripts, plan.steps]))
    .digest("hex")
    .slice(0, 12);
  const script = scriptOf(plan.steps, { tool, database: snapshot.database, version, id });
  const file = join(
    folder.path,
    scriptNameOf(version, description ?? (history ? "change_schema" : "create_schema"), tool),
  );
  if (flags.check || flags.dryRun) terminal.print(script);
  if (flags.check) {
    const message = "The model has changed since the last script.";
    return giveUp(state, [
      ...findings,
      { severity: "error", code: "script-owed", file: folder.path, message, fix: "Run hbmgen migrate." },
    ]);
  }
  terminal.report([...state.diagnostics, ...findings]);
  const next = { snapshot: plan.snapshot, tool, scripts: [...scripts, { version, id }] };
  if (!flags.dryRun) write(folder, textOf(next), { path: file, before: undefined, after: script });
  const locking = plan.steps.filter(({ lock }) => lock !== null).length;
  const steps =
    counted(plan.steps.length, "step") + (locking > 0 ? `, ${locking} of them marked as locking a table` : "");
  terminal.say(`${flags.dryRun ? "Would write" : "Wrote"} ${displayPath(file)}: ${steps}.`);
  return 0;
}

function isRecorded({ snapshotText }: MigrationFolder, history: History): boolean {
  return snapshotText !== undefined && snapshotText.replaceAll("\r\n", "\n") === textOf(history);
}

/** The snapshot still follows the model, so that a later change is compared with today's names. */
function withoutScript(state: Run, findings: readonly Diagnostic[], next: History | undefined): number {
  const { flags, folder, terminal } = state;
  if (fails(state.diagnostics, state.strict)) return giveUp(state, findings);
  terminal.report([...state.diagnostics, ...findings]);
  const isStale = next !== undefined && !isRecorded(folder, next);
  const isWritten = isStale && !flags.check && !flags.dryRun;
  if (isWritten) write(folder, textOf(next));
  const more = isWritten ? " The snapshot is updated." : isStale ? " hbmgen migrate would update the snapshot." : "";
  terminal.say(`The database needs no change.${more}`);
  return 0;
}

/** The script goes first: `readFolder` can finish from there if the process is killed between the two. */
function write({ snapshotFile, snapshotText }: MigrationFolder, text: string, ...scripts: Change[]): void {
  exitOnInterrupt();
  applyChanges([...scripts, { path: snapshotFile, before: snapshotText, after: text }]);
}

function giveUp({ diagnostics, strict, terminal }: Run, findings: readonly Diagnostic[]): number {
  const all = [...diagnostics, ...findings];
  terminal.report(all, strict);
  const points = all.filter(({ code }) => code === "open-point").length;
  const cause =
    points > 0
      ? counted(points, "open point")
      : hasErrors(all)
        ? countOf(all, "error")
        : "A strict run allows no warning";
  terminal.say(`${cause}. Nothing was written.`);
  return 1;
}

function refuseOtherKind(history: History, { folder, snapshot, tool }: Run): void {
  const [was, is] = history.tool === tool ? [history.snapshot.database, snapshot.database] : [history.tool, tool];
  if (was === is) return;
  const message = `The folder's scripts are for ${was}, and this run is for ${is}.`;
  throw new HbmgenError({ code: "bad-snapshot", file: folder.snapshotFile, message, fix: "Give each its own folder." });
}

function folderOf({ config }: Setup, { outDir }: MigrateFlags): string {
  const path = outDir === undefined ? config.migrations?.dir : resolveUserPath(process.cwd(), outDir);
  if (path !== undefined) return path;
  throw new UsageError("There is no folder for the scripts.", 'Add -d DIR, or set "migrations" in the config.');
}

function formatOf({ config }: Setup, flags: MigrateFlags, history: History | undefined): MigrationFormat {
  const generated = config.outputs.flatMap(({ formats }) =>
    formats.flatMap((name) => MIGRATION_FORMATS.filter((each) => each === name)),
  );
  return flags.format ?? config.migrations?.format ?? generated[0] ?? history?.snapshot.schema.format ?? "orm";
}

function answersOf({ rename = [], fill = [], drop = [] }: MigrateFlags): Answer[] {
  const halves = (text: string): [string, string | undefined] => {
    const at = text.indexOf("=");
    return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
  };
  const renames = rename.map(halves).map(([path, to]): Answer => {
    if (path && to) return { kind: "rename", path, to };
    throw new UsageError("--rename takes OLD=NEW.", "For example: --rename Customer.name=Customer.fullName");
  });
  return [
    ...renames,
    ...fill.map(halves).map(([path, value = null]): Answer => ({ kind: "fill", path, value })),
    ...drop.map((path): Answer => ({ kind: "drop", path })),
  ];
}

/** It is part of a file's name. */
function descriptionOf(name: string): string {
  const words = name.match(/[\p{L}\p{M}\d]+(-[\p{L}\p{M}\d]+)*/gu)?.join("_") ?? "";
  if (words !== "" && Buffer.byteLength(words) <= LONGEST_NAME) return words;
  throw new UsageError(`--name takes letters or digits, up to ${LONGEST_NAME} bytes of them.`);
}
