import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { Mapping } from "../model/mapping/mapping.js";
import { type RenderedFile, type RenderOptions, render } from "../output/render.js";
import type { Diagnostic } from "../support/diagnostics.js";
import type { HandoverTask, JobRun, MigrationsTask } from "./job.js";
import { planOf, type RunPlan } from "./plan.js";
import type { MappedModel } from "./sources.js";

/** One format's mapping of a model, to be put to the test. */
export interface Candidate {
  format: string;
  documents: RenderedFile[];
  plan: RunPlan;
  /** What this format had to say. */
  diagnostics: Diagnostic[];
  /** What Hibernate is given beside the documents. */
  setup?: Pick<JobRun, "annotatedClasses" | "annotatedPackages" | "oldGenerators">;
  /** Makes it one side of a conversion. */
  handover?: HandoverTask;
  /** Has these scripts verified in place of the entities. */
  migrations?: MigrationsTask;
}

export interface VerifiedModel {
  graph: SchemaGraph;
  mapping: Mapping;
  classpath: string[];
  /** The classes of a TypeScript or schema model, and those that a format needs beside its XML. */
  generated: RenderedFile[];
  /** The sources that are compiled otherwise than they lie on disk, by path. */
  edited?: ReadonlyMap<string, Uint8Array>;
  candidates: Candidate[];
}

export interface ModelSource extends MappedModel, Pick<RenderOptions, "templates" | "helpers"> {
  classpath: string[];
  /** Documents are verified in place of the entities, so nothing is planned for those. */
  storesDocuments?: boolean;
}

/** Renders what `hbmgen -d` would write. The model is of no use if the diagnostics have an error. */
export function renderModel(
  source: ModelSource,
  formats: string[],
): { model: VerifiedModel; diagnostics: Diagnostic[] } {
  const { graph, mapping, classpath, templates, helpers } = source;
  const needsClasses = mapping.classes.some(({ generated }) => generated);
  const results = [...formats, ...(needsClasses ? ["java"] : [])].map((format) => ({
    format,
    ...render(mapping, { format, layout: "folder", templates, helpers }),
  }));
  const sources = results.flatMap(({ files }) => files.filter(({ path }) => path.endsWith(".java")));
  // Both formats may write one helper class.
  const generated = [...new Map(sources.map((file) => [file.path, file])).values()];
  const candidates = results.slice(0, formats.length).map((result) => ({
    format: result.format,
    documents: result.files.filter(({ path }) => path.endsWith(".xml")),
    plan: source.storesDocuments ? { entities: [], classes: [], unstored: [] } : planOf(source, result),
    diagnostics: result.diagnostics,
  }));
  return {
    model: { graph, mapping, classpath, generated, candidates },
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
  };
}
