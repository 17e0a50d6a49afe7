import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { counted } from "../support/counted.js";
import { HbmgenError } from "../support/diagnostics.js";
import { describeFileError } from "../support/file-errors.js";
import type { Candidate, VerifiedModel } from "./candidate.js";
import { constraintsOf } from "./constraints.js";
import { findJars, type Provider } from "./jars.js";
import type { Job, JobDocument, JobModel } from "./job.js";
import { modelCodeOf } from "./model-code.js";
import { type RunVerdict, verdictOf } from "./results.js";
import { driverOf, refuseOwnSql, type Server } from "./server.js";
import { findJdk } from "./tools.js";
import { runVerifier } from "./verifier.js";

export interface VerifyOptions {
  provider: Provider;
  /** H2 in memory without one. */
  server?: Server;
  /** Where Hibernate and the driver are looked for before Maven is asked. */
  classpath?: string[];
  /** The DDL is to name the mapping's schemas even on a server, which takes a second boot. */
  exactDdl?: boolean;
  /** Also counts the statements that reading 100 parents with their collections takes. */
  countsStatements?: boolean;
  /** JSON to store and compare, in place of the objects that the verifier makes. */
  documents?: JobDocument[];
  onFetch?: (profile: string) => void;
  onProgress?: (text: string) => void;
}

export interface Verification {
  /** The provider, with its version. */
  label: string;
  verdicts: Map<Candidate, RunVerdict>;
}

const VALIDATION = /(jakarta|javax)\.validation\./;
const JACKSON = /(com\.fasterxml|tools)\.jackson\./;

/** Uses every entity of every candidate as a program would, in one JVM. */
export async function verify(models: VerifiedModel[], options: VerifyOptions): Promise<Verification> {
  const { provider, server, classpath = [], onFetch = () => {}, onProgress = () => {} } = options;
  const candidates = models.flatMap((model) => model.candidates);
  const driver = driverOf(server);
  for (const { path, content } of server ? candidates.flatMap(({ documents }) => documents) : []) {
    refuseOwnSql(path, content);
  }
  const needsJackson =
    options.documents !== undefined ||
    models.some(({ generated }) => generated.some(({ content }) => JACKSON.test(content)));
  const needsValidation = models.some(({ generated }) => generated.some(({ content }) => VALIDATION.test(content)));
  const jacksonVersion = models
    .map(({ mapping }) => (mapping.json ?? mapping.converters?.json)?.jacksonVersion)
    .find(Boolean);
  const [jdk, jars] = [
    await findJdk(),
    await findJars({ provider, driver, classpath, needsJackson, jacksonVersion, needsValidation }, onFetch),
  ];
  const onOutcome = (done: number): void =>
    onProgress(`Saving and reloading on ${jars.label}: ${done} of ${counted(candidates.length, "mapping")}...`);
  onOutcome(0);

  const folder = scratchFolder();
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", removeFolder);
  try {
    const job: Job = {
      provider: provider === "eclipselink" ? "EclipseLink" : "Hibernate",
      server: server && { url: server.url, user: server.user },
      ddl: options.exactDdl ?? false,
      countsStatements: options.countsStatements ?? false,
      documents: options.documents ?? [],
      models: models.map((model, index) => stage(model, join(folder, String(index)), server)),
    };
    const outcomes = (await runVerifier(job, { jdk, jars, folder, server, onOutcome })).values();
    const verdicts = new Map<Candidate, RunVerdict>();
    for (const candidate of candidates) {
      const { value: outcome } = outcomes.next();
      if (outcome) verdicts.set(candidate, verdictOf(candidate.plan, outcome, server));
    }
    return { label: jars.label, verdicts };
  } finally {
    process.off("exit", removeFolder);
    removeFolder();
  }
}

export function scratchFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "hbmgen-verify-"));
  } catch (error) {
    throw new HbmgenError({
      code: "unwritable",
      file: tmpdir(),
      message: `No scratch folder can be made here: ${describeFileError(error)}.`,
      fix: "Set TMPDIR to a folder that can be written.",
    });
  }
}

/** Numbered folders keep apart the files whose names differ only in case, and keep every name inside `folder`. */
function stage(model: VerifiedModel, folder: string, server: Server | undefined): JobModel {
  const put = (path: string, content: string): string => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
    return join(folder, path);
  };
  const code = modelCodeOf(model, join(folder, "staged"));
  const generated = model.generated.map(({ path, content }, index) => put(`src/${index}/${basename(path)}`, content));
  const runs = model.candidates.map(({ format, documents, plan, setup, handover, migrations, diagnostics }, run) => {
    const mappings = documents.map(({ path, content }, index) => {
      const name = `${index}/${basename(path).replace(/[^\w.-]/g, "_")}`;
      put(`run-${run}/${name}`, content);
      return name;
    });
    // The application is told to set it.
    const joinsEagerly = !diagnostics.some(({ code }) => code === "fetch-depth-needed");
    return {
      folder: join(folder, `run-${run}`),
      mappings,
      ...setup,
      joinsEagerly,
      entities: plan.entities,
      classes: plan.classes,
      handover,
      constraints: plan.entities.length > 0 ? constraintsOf(model.mapping, format, server) : [],
      migrations,
    };
  });
  const classpath = [...new Set([...code.classpath, ...model.classpath])];
  return { ...code, folder, sources: [...code.sources, ...generated], classpath, runs };
}
