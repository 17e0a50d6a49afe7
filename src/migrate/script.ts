/** Prints steps as a script for Flyway, or as Liquibase's formatted SQL. */
import { databasesFor } from "../model/capabilities/databases.js";
import type { MigrationTool } from "../model/settings/migrations.js";
import type { Database } from "../model/settings/settings.js";
import { commentText } from "../output/sql/literals.js";
import type { Dialect } from "./dialects/dialect.js";
import { dialectOf } from "./dialects/index.js";
import type { Step } from "./steps/step.js";

export interface ScriptHead {
  readonly tool: MigrationTool;
  readonly database: Database;
  readonly version: string;
  /** Ties the script to the snapshot that it leads to. */
  readonly id: string;
}

const MARK = /^-- hbmgen migration ([0-9a-f]+)\b/m;

export function scriptOf(steps: readonly Step[], { tool, database, version, id }: ScriptHead): string {
  const dialect = dialectOf(database);
  const head = `-- hbmgen migration ${id}, for ${databasesFor(database)[0]?.label}. You may edit it until it has run anywhere.`;
  if (tool === "flyway") return `${[head, ...steps.map((step) => forFlyway(step, dialect))].join("\n\n")}\n`;
  const statements = steps.flatMap((step) => step.statements.map((statement) => ({ step, statement })));
  const changeSets = statements.map(({ step, statement }, count) =>
    changeSet(`${version}-${count + 1}`, step, statement, dialect),
  );
  return `${[`--liquibase formatted sql\n${head}`, ...changeSets].join("\n\n")}\n`;
}

/** Undefined for a script that a person wrote. */
export function idOfScript(text: string): string | undefined {
  return MARK.exec(text)?.[1];
}

function forFlyway(step: Step, dialect: Dialect): string {
  const comments = [step.reason, ...markOf(step)].map((line) => `-- ${commentText(line)}`);
  return [...comments, ...step.statements.map((statement) => dialect.terminated(statement))].join("\n");
}

/** Each statement is recorded by itself, so that a run that failed can go on where DDL is not transactional. */
function changeSet(id: string, step: Step, statement: string, dialect: Dialect): string {
  const terminator = dialect.database === "oracle" ? "" : ";";
  // Liquibase would take a plain comment that starts with a word such as Property for an instruction.
  return [
    `--changeset hbmgen:${id} splitStatements:${dialect.isCompound(statement)}`,
    `--comment: ${commentText([step.reason, ...markOf(step)].join(" "))}`,
    statement + terminator,
  ].join("\n");
}

function markOf({ lock }: Step): string[] {
  if (!lock) return [];
  return [
    lock.kind === "rewrites"
      ? `REWRITES the rows of ${lock.table}, and locks it meanwhile.`
      : `LOCKS ${lock.table} while it goes through the rows.`,
  ];
}
