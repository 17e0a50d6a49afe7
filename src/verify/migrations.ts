/** Has Flyway apply a folder of scripts, and compares the result with the database that Hibernate creates. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { schemaOn } from "../build/database/on-database.js";
import { schemaOf } from "../build/formats/schema.js";
import { isTargetFormat } from "../model/capabilities/formats.js";
import type { Mapping } from "../model/mapping/mapping.js";
import { scriptOnlyStatements } from "../output/sql/statements.js";
import { databaseOf } from "../output/sql/view.js";
import { presetRules } from "../presets/presets.js";
import { HbmgenError } from "../support/diagnostics.js";
import { describeFileError } from "../support/file-errors.js";
import type { VerifiedModel } from "./candidate.js";
import { findFlyway } from "./jars.js";
import type { Failure } from "./job.js";
import { compareMigrated, type SchemaDifferences } from "./migrated-schema.js";
import { type VerifyOptions, verify } from "./verify.js";

export interface MigratedModel {
  /** It has one candidate. */
  model: VerifiedModel;
  folder: string;
}

export interface MigrationVerdict extends SchemaDifferences {
  /** Such as `orm on Hibernate 7.4.17.Final`. */
  heading: string;
  failure: Failure | null;
  applied: number;
  ddl: string;
}

const KEEP = /^\s*--\s*hbmgen:\s*keep\s+(\S+)/gim;

/** One verdict for each model, from one JVM. */
export async function verifyMigrations(models: MigratedModel[], options: VerifyOptions): Promise<MigrationVerdict[]> {
  const kept = models.map(({ folder }) => keptConstraints(scriptsIn(folder)));
  const flyway = await findFlyway(options.classpath ?? [], options.onFetch ?? (() => {}));
  const tasks = models.map(({ model, folder }) => ({
    ...model,
    candidates: model.candidates.map((candidate) => ({
      ...candidate,
      migrations: { folder, flyway, constraints: constraintsOf(model.mapping, candidate.format) },
    })),
  }));
  const { label, verdicts } = await verify(tasks, options);
  return [...verdicts].map(([{ format }, { failure, ddl, migrations }], position) => ({
    heading: `${format} on ${label}`,
    failure,
    ddl,
    applied: migrations?.applied ?? 0,
    ...compareMigrated(migrations?.expected ?? [], migrations?.migrated ?? [], kept[position] ?? new Set()),
  }));
}

function constraintsOf(mapping: Mapping, format: string): string[] {
  const database = databaseOf(mapping);
  const schema = schemaOf(mapping, isTargetFormat(format) ? format : "orm", presetRules(mapping.preset));
  return scriptOnlyStatements(schemaOn(schema, database), database);
}

function scriptsIn(folder: string): string[] {
  let scripts: string[] = [];
  let cause = "it has no .sql file";
  try {
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".sql"));
    scripts = names.map((name) => readFileSync(join(folder, name), "utf8"));
  } catch (error) {
    cause = describeFileError(error);
  }
  if (scripts.length > 0 && !scripts.some((script) => /^\s*--\s*liquibase formatted sql/i.test(script))) return scripts;
  throw new HbmgenError({
    code: "no-scripts",
    file: folder,
    message: `Flyway has nothing to apply here: ${scripts.length > 0 ? "its scripts are Liquibase's" : cause}.`,
    fix: "Name the folder of your Flyway scripts, which hbmgen migrate writes.",
  });
}

function keptConstraints(scripts: string[]): Set<string> {
  return new Set(scripts.flatMap((script) => [...script.matchAll(KEEP)].map(([, name = ""]) => name.toLowerCase())));
}
