/** What hbmgen and the Java part tell each other. Job.java, Plan.java, Handover.java and Outcome.java explain the fields. */
import type { Catalog } from "./catalog.js";
import type { Loss } from "./losses.js";

export interface Job {
  provider: "Hibernate" | "EclipseLink";
  server?: { url: string; user?: string };
  ddl: boolean;
  countsStatements: boolean;
  documents: JobDocument[];
  models: JobModel[];
}

export interface JobDocument {
  className: string;
  json: string;
}

export interface DocumentOutcome {
  error: { stage: "read" | "save" | "load"; message: string; path: string[] } | null;
  loaded: string | null;
  loadedLast: string | null;
}

export interface JobModel {
  folder: string;
  sources: string[];
  sourceRoots: string[];
  sourceTypes: { className: string; file: string }[];
  classpath: string[];
  runs: JobRun[];
}

export interface JobRun {
  folder: string;
  mappings: string[];
  annotatedClasses?: string[];
  annotatedPackages?: string[];
  oldGenerators?: boolean;
  joinsEagerly: boolean;
  entities: EntityPlan[];
  classes: ClassPlan[];
  handover?: HandoverTask;
  migrations?: MigrationsTask;
  /** The statements that add what only our SQL creates. */
  constraints: string[];
}

export interface MigrationsTask {
  folder: string;
  flyway: string[];
  constraints: string[];
}

export interface CatalogPart {
  kind:
    | ("column" | "not null" | "default" | "identity")
    | ("primary key" | "unique key" | "foreign key" | "check" | "index")
    | "sequence";
  table: string;
  name: string | null;
  column: string | null;
  detail: string | null;
}

export interface MigrationsOutcome {
  applied: number;
  expected: CatalogPart[];
  migrated: CatalogPart[];
}

export interface HandoverTask {
  writes: boolean;
  script: string;
  compared: Pick<JobRun, "entities" | "classes">;
}

export interface Reading {
  className: string;
  error: string | null;
  cells: { row: string; member: string; text: string }[];
}

export interface Refusal {
  statement: string;
  error: string;
  outcome: "renamed" | "skipped";
}

export interface Trait {
  entity: string;
  member: string;
  name: string;
  value: string;
}

export interface HandoverOutcome {
  catalog: Catalog;
  refusals: Refusal[];
  behaviour: Trait[];
  readings: Reading[];
  unwritten: { className: string; error: string }[];
}

export interface EntityPlan {
  name: string;
  className: string;
  concrete: boolean;
  generated: boolean;
  members: MemberPlan[];
  holders: ValuePlan[];
}

export interface ClassPlan {
  className: string;
  generated: boolean;
  members: MemberPlan[];
}

export interface MemberPlan {
  name: string;
  field?: string | null;
  declaredIn?: string;
  property?: boolean;
  role: "id" | "generated-id" | "version" | "state" | "unstored";
  value?: ValuePlan;
  initial?: string;
}

export interface ValuePlan {
  form?: "text" | "integer" | "number" | "boolean" | "list" | "map" | "object" | "tuple" | "choice" | "any";
  javaType?: string;
  required?: boolean;
  nullable?: boolean;
  unique?: boolean;
  fixed?: boolean;
  converted?: boolean;
  limits?: Limits;
  storedAt?: { table: string | null; column: string };
  members?: MemberPlan[];
  key?: ValuePlan;
  element?: ValuePlan;
  options?: ValuePlan[];
  classes?: string[];
  classless?: string[];
  link?: LinkPlan;
  /** The class of the entity whose id it holds. */
  refers?: string;
  losses?: Loss[];
}

export interface Limits {
  length?: number | null;
  minLength?: number;
  precision?: number | null;
  scale?: number | null;
  minimum?: string;
  maximum?: string;
  large?: boolean;
  temporal?: string | null;
  literals?: string[];
}

export interface LinkPlan {
  back?: string;
  inverse?: boolean;
  exclusive?: boolean;
  dependent?: boolean;
  saves?: boolean;
  merges?: boolean;
  deletes?: boolean;
  dropsOrphans?: boolean;
  stated?: boolean;
  lazy?: boolean;
  keyMember?: string;
}

export interface Failure {
  stage: "compile" | "connect" | "boot" | "schema" | "migrate" | "cleanup";
  message: string;
}

export interface Difference {
  path: string;
  saved: string;
  loaded: string;
  step: string | null;
}

export interface EntityOutcome {
  className: string;
  error: string | null;
  differences: Difference[];
  unchecked: string[];
  statements: number | null;
}

export interface Outcome {
  failure: Failure | null;
  ddl: string[];
  entities: EntityOutcome[];
  documents: DocumentOutcome[];
  handover: HandoverOutcome | null;
  migrations: MigrationsOutcome | null;
}
