/** `verify --migrations`. */
import type { Database } from "../../../model/settings/settings.js";
import { counted } from "../../../support/counted.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { UsageError } from "../../../support/usage-error.js";
import type { MigrationVerdict } from "../../../verify/migrations.js";
import { describeFailure } from "../../../verify/report.js";
import { driverOf, type Server } from "../../../verify/server.js";

/** Scripts are in one database's SQL, and run on no other. */
export function databaseOfScripts(stated: Database | undefined, server: Server | undefined): Database {
  const driver = driverOf(server);
  // MariaDB's driver is used for MySQL too.
  if (stated === undefined || stated === driver || (stated === "mysql" && driver === "mariadb"))
    return stated ?? driver;
  throw new UsageError(
    `The scripts are for ${stated}, and would run on ${driver}.`,
    stated === "oracle" || stated === "sqlserver"
      ? "verify runs on h2, postgresql, mysql and mariadb only."
      : `Name a ${stated} server with --jdbc-url.`,
  );
}

/** Returns whether the scripts make the database that the mapping needs. */
export function showMigrations(verdict: MigrationVerdict, quiet: boolean, terminal: Terminal): boolean {
  const { heading, failure, applied, faults, extras } = verdict;
  if (failure) {
    terminal.report([describeFailure(failure, heading)]);
    return false;
  }
  const { red, dim } = terminal.colors;
  const lines = [
    ...faults.map((fault) => `${red("FAIL")}  ${fault}\n`),
    ...(quiet ? [] : extras).map((extra) => dim(`extra ${extra}\n`)),
  ];
  terminal.print(lines.join(""));
  const ran = `${heading}: Flyway applied ${counted(applied, "script")}`;
  if (faults.length === 0) terminal.say(`${ran}, and the database is what Hibernate expects`);
  else
    terminal.report([
      {
        severity: "error",
        code: "migrations-differ",
        message: `${ran}, and the database has ${counted(faults.length, "difference")} from what Hibernate expects.`,
        fix: "hbmgen migrate writes a script that is owed. A line `-- hbmgen: keep NAME` in any script allows a constraint of your own.",
      },
    ]);
  return faults.length === 0;
}
