import { jpaAnnotation } from "../../../build/hbm/java-types.js";
import { allEntities } from "../../../model/mapping/walk.js";
import type { RenderedFile } from "../../../output/render.js";
import { writeFile } from "../../../output/writer/write.js";
import { readText } from "../../../read/text.js";
import { HbmgenError } from "../../../support/diagnostics.js";
import { resolveUserPath } from "../../../support/paths.js";
import { exitOnInterrupt } from "../../../support/terminal/process.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { UsageError } from "../../../support/usage-error.js";
import { proveConversions } from "../../../verify/conversion.js";
import { verifyMigrations } from "../../../verify/migrations.js";
import { conversionsOf, verifiedModelOf } from "../../../verify/project.js";
import { showVerdict } from "../../../verify/report.js";
import { driverOf, PASSWORD_VARIABLE, type Server } from "../../../verify/server.js";
import { type VerifyOptions, verify } from "../../../verify/verify.js";
import { readFolder } from "../../migrations/folder.js";
import { fails, loadProject, type ProjectFlags } from "../../pipeline/project.js";
import { showProof } from "./verify-conversion.js";
import { DocumentCheck, type DocumentFlags } from "./verify-documents.js";
import { databaseOfScripts, showMigrations } from "./verify-migrations.js";

interface VerifyFlags extends ProjectFlags, DocumentFlags {
  format?: string[];
  mapping?: string[];
  migrations?: string;
  jdbcUrl?: string;
  jdbcUser?: string;
  ddl?: string;
  quiet?: boolean;
}

const FORMATS = ["hbm", "orm", "mapping", "annotations"];

export async function run(inputs: string[], flags: VerifyFlags, terminal: Terminal): Promise<number> {
  const server = serverOf(flags);
  const edited = (flags.mapping ?? []).map(readMapping);
  const named = formatsOf(flags, edited);
  terminal.progress("Reading...");
  const project = await loadProject(inputs, flags, { onProgress: terminal.onProgress });
  if (flags.documents) project.options.preset ??= "documents";
  const scripts = flags.migrations === undefined ? undefined : resolveUserPath(process.cwd(), flags.migrations);
  const recorded = scripts === undefined ? undefined : readFolder(scripts, false).history?.snapshot;
  if (scripts) project.options.database = databaseOfScripts(project.options.database ?? recorded?.database, server);
  if (recorded?.schema.format && named.length === 0) named.push(recorded.schema.format);
  const storesDocuments = !scripts && (flags.documents !== undefined || project.options.preset === "documents");
  if (flags.class !== undefined && !storesDocuments) throw new UsageError("--class needs --documents.");
  const withHbm = [...project.graph.types.values()].filter((type) => type["x-hbm"]);
  const isByHand = !storesDocuments && !scripts && withHbm.some((type) => jpaAnnotation(type, "Entity"));
  const formats =
    named.length > 0 ? named : [isByHand ? "annotations" : storesDocuments || withHbm[0] || scripts ? "orm" : "hbm"];
  if (formats.includes("annotations") && storesDocuments) throw new UsageError("Documents are verified with -f orm.");
  const { model, diagnostics, old } = formats.includes("annotations")
    ? await (await import("../../../verify/annotations.js")).annotatedModelOf(project)
    : verifiedModelOf(project, formats, storesDocuments);
  for (const candidate of edited.length > 0 ? model.candidates : []) candidate.documents = edited;
  terminal.report(diagnostics, project.strict);
  const check = storesDocuments ? new DocumentCheck(flags, model, terminal) : undefined;

  // The JVM drops its scratch schema when this process ends, and the exit handlers remove the scratch folder.
  exitOnInterrupt();
  const options: VerifyOptions = {
    provider: model.mapping.hibernate,
    server,
    classpath: project.classpath,
    exactDdl: flags.ddl !== undefined,
    countsStatements: true,
    documents: check?.documents,
    onFetch: (profile) => terminal.say(`Fetching the jars of ${profile} through Maven, this once...`),
    onProgress: (text) => terminal.progress(text),
  };
  const writeDdl = (ddl: string): void => {
    if (flags.ddl !== undefined && ddl !== "") writeFile(resolveUserPath(process.cwd(), flags.ddl), ddl);
  };

  let passed = !fails(diagnostics, project.strict);
  if (scripts) {
    for (const verdict of await verifyMigrations([{ model, folder: scripts }], options)) {
      passed = showMigrations(verdict, flags.quiet === true, terminal) && passed;
      writeDdl(verdict.ddl);
    }
    return passed ? 0 : 1;
  }
  const conversions = old ? conversionsOf(model, old, project) : [];
  const proofs = await proveConversions(conversions, options);
  for (const [index, proof] of proofs.entries()) {
    const holds = showProof(
      proof,
      conversions[index]?.converted.candidate.format ?? "",
      flags.quiet === true,
      terminal,
    );
    passed &&= holds;
    writeDdl(proof.ddl);
  }
  // A conversion is proved on H2, and says nothing about new classes.
  const isOld = allEntities(model.mapping).every(({ hbm }) => hbm);
  const isProved = !server && isOld;
  const candidates = model.candidates
    .filter(({ format }) => !old || !isProved || format === "hbm")
    .map((candidate) =>
      old?.candidate.setup && !candidate.setup
        ? { ...candidate, setup: old.candidate.setup, plan: isOld ? old.candidate.plan : candidate.plan }
        : candidate,
    );
  if (candidates.length === 0) return passed ? 0 : 1;

  const { label, verdicts } = await verify([{ ...model, candidates }], options);
  for (const [{ format }, verdict] of verdicts) {
    const heading = `${format} on ${label}`;
    const isWhole =
      check && !verdict.failure
        ? check.show(verdict, heading)
        : showVerdict(verdict, heading, flags.quiet === true, terminal);
    passed &&= isWhole;
    writeDdl(verdict.ddl);
  }
  return passed ? 0 : 1;
}

function serverOf({ jdbcUrl, jdbcUser }: VerifyFlags): Server | undefined {
  if (jdbcUrl === undefined && jdbcUser !== undefined) throw new UsageError("--jdbc-user needs --jdbc-url.");
  if (jdbcUrl === undefined) return undefined;
  const server = { url: jdbcUrl, user: jdbcUser, password: process.env[PASSWORD_VARIABLE] };
  driverOf(server);
  return server;
}

function readMapping(name: string): RenderedFile {
  const path = resolveUserPath(process.cwd(), name);
  // The text is decoded here and passed on as UTF-8, whatever the file was saved as.
  return { path, content: readText(path).replace(/^(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*/, "$1UTF-8") };
}

function formatsOf({ format, ddl, migrations }: VerifyFlags, edited: RenderedFile[]): string[] {
  const formats = [...new Set([...(format ?? []), ...edited.map(formatOf)])];
  const other = formats.find((name) => !FORMATS.includes(name));
  if (other !== undefined)
    throw new UsageError(`verify takes the formats hbm, orm, mapping and annotations, and not "${other}".`);
  if (formats.length > 1 && edited.length > 0) {
    throw new UsageError("The files of --mapping must be of one format, and -f must agree with it.");
  }
  if (formats.length > 1 && formats.includes("annotations")) throw new UsageError("-f annotations is verified alone.");
  if (formats.length > 1 && ddl !== undefined) throw new UsageError("--ddl takes one format at a time.");
  if (formats.length > 1 && migrations !== undefined) throw new UsageError("--migrations takes one format at a time.");
  return formats;
}

function formatOf({ path, content }: RenderedFile): string {
  const root = /<(?:[\w-]+:)?(hibernate-mapping|entity-mappings)[\s>]/.exec(content.replace(/<!--.*?-->/gs, ""))?.[1];
  if (root === "hibernate-mapping") return "hbm";
  if (root !== undefined) return content.includes("hibernate.org/xsd/orm/mapping") ? "mapping" : "orm";
  throw new HbmgenError({
    code: "not-a-mapping",
    file: path,
    message: "It has neither a <hibernate-mapping> nor an <entity-mappings> element.",
    fix: "Give --mapping an hbm.xml or an orm.xml file.",
  });
}
