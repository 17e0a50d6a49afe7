import type { Unstored } from "../output/render.js";
import { groupBy } from "../support/collections.js";
import type { DocumentOutcome, EntityOutcome, Failure, HandoverOutcome, MigrationsOutcome, Outcome } from "./job.js";
import type { RunPlan } from "./plan.js";
import { type Server, withoutPassword } from "./server.js";

export interface EntityResult extends Omit<EntityOutcome, "className"> {
  /** Its class. */
  entity: string;
  /** What is knowingly not stored, inherited members included. The path `""` stands for the whole entity. */
  unstored: Omit<Unstored, "entity">[];
}

export interface RunVerdict {
  /** What kept the run from reaching the entities. */
  failure: Failure | null;
  ddl: string;
  entities: EntityResult[];
  documents: DocumentOutcome[];
  handover: HandoverOutcome | null;
  migrations: MigrationsOutcome | null;
}

export const STAGES: Record<Failure["stage"], string> = {
  compile: "The model's classes do not compile",
  connect: "No scratch schema could be made",
  boot: "The mapping does not load",
  schema: "The schema cannot be created",
  migrate: "The scripts cannot be applied",
  cleanup: "The run could not clean up",
};

export function verdictOf(
  plan: RunPlan,
  { failure, ddl, entities, documents, handover, migrations }: Outcome,
  server: Server | undefined,
): RunVerdict {
  const unstored = groupBy(plan.unstored, ({ entity }) => entity);
  const tested = entities.map(({ className, error, ...findings }) => ({
    entity: className,
    error: error && withoutPassword(error, server),
    ...findings,
    unstored: (unstored.get(className) ?? []).map(({ path, reason }) => ({ path, reason })),
  }));
  const leftOut = plan.unstored
    .filter(({ path }) => path === "")
    .map(({ entity, ...whole }) => ({
      entity,
      error: null,
      differences: [],
      unchecked: [],
      statements: null,
      unstored: [whole],
    }));
  return {
    failure: failure && { ...failure, message: withoutPassword(failure.message, server) },
    ddl: ddl.map((statement) => `${statement};\n`).join(""),
    entities: [...tested, ...leftOut],
    handover,
    migrations,
    documents: documents.map(({ error, ...trip }) => ({
      ...trip,
      error: error && { ...error, message: withoutPassword(error.message, server) },
    })),
  };
}

/** What is wrong with an entity, a line each. It has passed when there is none. */
export function problemsOf({ error, differences }: EntityResult): string[] {
  const lost = differences.map(
    ({ path, saved, loaded, step }) => `${path}: saved ${saved}, loaded ${loaded}${step ? ` (after ${step})` : ""}`,
  );
  return [...(error === null ? [] : [error.replace(/\s+/g, " ")]), ...lost];
}
