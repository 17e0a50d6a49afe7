/** A folder of migrations: its scripts, and the snapshot of what they make. */
import { readdirSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import type { ValidateFunction } from "ajv";
import { idOfScript } from "../../migrate/script.js";
import { type History, historyOf, SNAPSHOT_VERSION, type SnapshotFile } from "../../migrate/snapshot/file.js";
import { type MigrationTool, SNAPSHOT_NAME } from "../../model/settings/migrations.js";
import { readText } from "../../read/text.js";
import { groupBy, isRecord } from "../../support/collections.js";
import { attempt, HbmgenError, messageOf, type Problem } from "../../support/diagnostics.js";
import { describeFileError } from "../../support/file-errors.js";
import { packageFile, requireLazily } from "../../support/package-files.js";
import { statOf } from "../../support/paths.js";

interface Script {
  readonly file: string;
  /** As Flyway compares it: `2`, `2.1`. */
  readonly version: string;
  /** Of one that hbmgen wrote. */
  readonly id: string | undefined;
}

export interface MigrationFolder {
  readonly path: string;
  readonly snapshotFile: string;
  readonly snapshotText: string | undefined;
  readonly history: History | undefined;
  readonly scripts: readonly Script[];
}

const VERSIONED = /^V?(\d+(?:[._]\d+)*)(?:__.*)?\.sql$/is;
/** What the writer leaves if it is killed. */
const STAGED = /^\.hbmgen-.*\.tmp$/;
const REDO = `Keep the script and the ${SNAPSHOT_NAME} of the branch that has run somewhere, delete the other branch's script, and run hbmgen migrate again for its changes.`;

/** `mayMend`: it may finish the work of a run that was killed between its two files. */
export function readFolder(path: string, mayMend: boolean): MigrationFolder {
  const names = namesIn(path);
  const scripts = names.flatMap((name): Script | [] => {
    const stated = VERSIONED.exec(basename(name))?.[1];
    const file = join(path, name);
    if (stated === undefined || !statOf(file)?.isFile()) return [];
    const version = stated
      .split(/[._]/)
      .map(BigInt)
      .join(".")
      .replace(/(\.0)+$/, "");
    return { file, version, id: idOfScript(attempt([], () => readText(file)) ?? "") };
  });
  const snapshotFile = join(path, SNAPSHOT_NAME);
  const read = (file: string): Pick<MigrationFolder, "snapshotText" | "history"> => {
    const snapshotText = statOf(file) ? readText(file) : undefined;
    return { snapshotText, history: snapshotText === undefined ? undefined : parseSnapshot(snapshotText, file) };
  };
  const folder = { path, snapshotFile, scripts, ...read(snapshotFile) };
  const [orphan] = orphansIn(folder);
  for (const name of orphan ? names.filter((each) => STAGED.test(each)) : []) {
    const staged = attempt([], () => read(join(path, name)));
    if (!staged?.history || staged.history.scripts.at(-1)?.id !== orphan?.id) continue;
    if (mayMend) renameSync(join(path, name), snapshotFile);
    return { ...folder, ...staged };
  }
  return folder;
}

function namesIn(path: string): string[] {
  if (!statOf(path)) return [];
  try {
    return readdirSync(path, { recursive: true, encoding: "utf8" }).sort();
  } catch (error) {
    throw new HbmgenError({ code: "unreadable", file: path, message: `Cannot be read: ${describeFileError(error)}.` });
  }
}

function parseSnapshot(text: string, file: string): History {
  if (/^(<{7}|>{7}) /m.test(text))
    throw new HbmgenError({ code: "forked-migrations", file, message: "Two branches have both migrated.", fix: REDO });
  const refusal = (message: string, fix = "Restore it from version control."): HbmgenError =>
    new HbmgenError({ code: "bad-snapshot", file, message, fix });
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw refusal(`It is not JSON: ${messageOf(error)}.`);
  }
  if (isRecord(value) && Number(value.hbmgenSnapshot) > SNAPSHOT_VERSION)
    throw refusal(`It has version ${value.hbmgenSnapshot} of the format.`, "That needs a later release of hbmgen.");
  const validate: ValidateFunction<SnapshotFile> = requireLazily(packageFile("dist/validators/snapshot.cjs"));
  if (validate(value)) return historyOf(value);
  const [fault] = validate.errors ?? [];
  throw refusal(`It is no snapshot: ${fault?.instancePath || "the file"} ${fault?.message}.`);
}

/** The scripts of hbmgen's that the snapshot does not know. */
function orphansIn({ scripts, history }: MigrationFolder): Script[] {
  const known = new Set(history?.scripts.map(({ id }) => id));
  return scripts.filter(({ id }) => id !== undefined && !known.has(id));
}

/** Why the scripts may not lead to the snapshot. A person may edit a script, or give it another name or version. */
export function mismatchesIn(folder: MigrationFolder): Problem[] {
  const { scripts, history, snapshotFile } = folder;
  if (!history) {
    const fix = `Restore it from version control. If these scripts make the model's schema, record that with --baseline.`;
    const message = `The folder has scripts, and no ${SNAPSHOT_NAME} that says what they make.`;
    return scripts.length > 0 ? [{ code: "bad-snapshot", file: folder.path, message, fix }] : [];
  }
  const twins = [...groupBy(scripts, ({ version }) => version).values()].filter((group) => group.length > 1);
  const forks = [
    ...twins.map(([first, ...others]) => ({
      file: first?.file,
      message: `It has the version of ${others.map(({ file }) => basename(file)).join(" and ")}, as when two branches have both migrated.`,
    })),
    ...orphansIn(folder).flatMap((script) =>
      twins.flat().includes(script)
        ? []
        : {
            file: script.file,
            message: "It was written for another snapshot, as when two branches have both migrated.",
          },
    ),
  ];
  if (forks.length > 0) return forks.map((fork) => ({ code: "forked-migrations", ...fork, fix: REDO }));
  const present = new Set(scripts.map(({ id, version }) => id ?? version));
  return history.scripts
    .filter(({ id, version }) => id !== undefined && !present.has(id) && !present.has(version))
    .map(({ version }) => ({
      code: "missing-script",
      file: snapshotFile,
      message: `It counts on the script of version ${version}, which is not in the folder.`,
      fix: "Restore the script. To write it anew, restore the snapshot from before it too.",
    }));
}

/** The highest that a script or a baseline has, without its minor parts. */
export function lastVersionIn({ scripts, history }: MigrationFolder): bigint {
  const versions = [...scripts, ...(history?.scripts ?? [])].map(({ version }) => BigInt(version.split(".")[0] ?? 0));
  return versions.sort((a, b) => Number(b - a))[0] ?? 0n;
}

/** Liquibase takes the files of a folder in the order of their names. */
export function scriptNameOf(version: string, description: string, tool: MigrationTool): string {
  return `${tool === "flyway" ? `V${version}` : version.padStart(4, "0")}__${description}.sql`;
}
