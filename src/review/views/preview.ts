import { diagnosticOf } from "../../app/migrations/ask.js";
import { planMigration } from "../../migrate/plan.js";
import { scriptOf } from "../../migrate/script.js";
import type { Snapshot } from "../../migrate/snapshot/snapshot.js";
import { snapshotOf } from "../../migrate/snapshot/take.js";
import type { TargetFormat } from "../../model/capabilities/formats.js";
import type { Database } from "../../model/settings/settings.js";
import { render } from "../../output/render.js";
import { attempt, describeProblem } from "../../support/diagnostics.js";
import type { Analysis } from "../analysis.js";
import type { Preview, Queries } from "../protocol.js";
import type { Session } from "../session.js";

/** A component or a base may be part of thousands of entities. */
const MAX_HIERARCHIES = 3;
const SHOWN_DATABASE: Database = "postgresql";
const NO_DATABASE = 'This is for PostgreSQL. Set "database" in the config to see another.';

/** The XML or SQL of the hierarchies that store a type, or the migration of the whole model. */
export function previewOf(session: Session, { type, format }: Queries["preview"]["given"]): Preview {
  const { analysis, project } = session;
  const { mapping } = analysis;
  const remarks = mapping.database || format === "hbm" || format === "orm" ? [] : [NO_DATABASE];
  const database = mapping.database ?? SHOWN_DATABASE;
  if (format === "migration") {
    const { xml, problems } = migrationOf(session, database);
    return { format, roots: [], xml, problems: [...problems, ...(xml ? remarks : [])] };
  }
  const holders = analysis.holdersOf(type).slice(0, MAX_HIERARCHIES);
  const roots = [...new Set(holders.map((entity) => analysis.lineageOf(entity).at(-1) ?? entity))];
  if (roots.length === 0) return { format, roots: [], xml: "", problems: [] };
  const { templates, helpers } = project;
  const { files, diagnostics } = render(format === "sql" ? { ...mapping, database } : mapping, {
    format,
    layout: "single",
    templates,
    helpers,
    roots: roots.map((root) => root.className),
    mappingFormat: mappingFormatOf(session),
  });
  return {
    format,
    roots: roots.map((root) => root.simpleName),
    xml: files[0]?.content ?? "",
    problems: [...diagnostics.map(describeProblem), ...remarks],
  };
}

function mappingFormatOf({ project, analysis }: Session): TargetFormat {
  return project.config.migrations?.format ?? analysis.formats.find((format) => format !== "hbm2") ?? "orm";
}

/** From a database that fits the saved config to one that fits the unsaved answers. */
function migrationOf(session: Session, database: Database): Pick<Preview, "xml" | "problems"> {
  if (session.unsavedChanges().length === 0) return { xml: "", problems: [] };
  const { saved, analysis, project } = session;
  const problems = [saved, analysis].flatMap(({ diagnostics }) =>
    diagnostics.filter(({ severity }) => severity === "error"),
  );
  const snapshot = ({ mapping, graph }: Analysis): Snapshot =>
    snapshotOf({ ...mapping, database }, graph, mappingFormatOf(session), database);
  const plan =
    problems.length > 0 ? undefined : attempt(problems, () => planMigration(snapshot(saved), snapshot(analysis)));
  if (plan) problems.push(...plan.diagnostics, ...plan.openPoints.map(diagnosticOf));
  const head = { tool: project.config.migrations?.tool ?? "flyway", database, version: "1", id: "0" };
  const script = plan?.steps.length ? scriptOf(plan.steps, head) : "";
  // Its head is about a file, and there is none yet.
  return { xml: script.split("\n\n").slice(1).join("\n\n"), problems: [...new Set(problems.map(describeProblem))] };
}
