/** What `verify` boots for a project: its mappings, and the two sides of a conversion from hbm.xml. */
import { readFileSync } from "node:fs";
import { forFormats, mapOnly } from "../app/pipeline/map.js";
import type { Project } from "../app/pipeline/project.js";
import { jpaAnnotation } from "../build/hbm/java-types.js";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { Mapping } from "../model/mapping/mapping.js";
import { allEntities } from "../model/mapping/walk.js";
import { render } from "../output/render.js";
import { type Diagnostic, HbmgenError, hasErrors } from "../support/diagnostics.js";
import { type Candidate, type ModelSource, renderModel, type VerifiedModel } from "./candidate.js";
import type { Conversion } from "./conversion.js";
import { packageInfosOf } from "./model-code.js";
import { planOf } from "./plan.js";

export function verifiedModelOf(
  project: Project,
  formats: string[],
  storesDocuments: boolean,
): { model: VerifiedModel; diagnostics: Diagnostic[]; old: Conversion["old"] | undefined } {
  const mapped = mapOnly(project.graph, forFormats(project.options, formats));
  const diagnostics = [...project.diagnostics, ...mapped.diagnostics];
  if (hasErrors(diagnostics)) throw new HbmgenError(diagnostics);
  const classpath = [...project.files.jars, ...project.classpath];
  const { mapping } = mapped;
  const source = { ...project, classpath, mapping, settings: project.options, diagnostics, storesDocuments };
  const rendered = renderModel(source, formats);
  const old = mapping.hbm && !storesDocuments ? oldSideOf(source) : undefined;
  diagnostics.push(...rendered.diagnostics);
  // The other entities can still be compared.
  if (hasErrors(diagnostics.filter(({ code }) => code !== "entity-lost"))) throw new HbmgenError(diagnostics);
  return { model: rendered.model, diagnostics, old };
}

/** The old mapping, with the classes that are annotated already. `source` has what its hbm.xml files state. */
export function oldSideOf(source: ModelSource): Conversion["old"] | undefined {
  // The user's templates have no say in what the old mapping is.
  const { model, diagnostics } = renderModel({ ...source, templates: undefined }, ["hbm"]);
  const [candidate] = model.candidates;
  if (!candidate) return undefined;
  // A folder has a file for each entity that could be read, and there may be none.
  if (candidate.documents.length === 0)
    candidate.documents = render(source.mapping, { format: "hbm", layout: "single" }).files;
  const annotated = annotatedBeside(source.graph, source.mapping);
  if (annotated.length === 0) return { model, candidate };

  const whole = withAnnotated(source, annotated);
  const reached = new Set(allEntities(whole ?? source.mapping).map(({ type }) => type));
  const entities = source.settings.only?.[0] ? annotated.filter((type) => reached.has(type)) : annotated;
  const setup = {
    annotatedClasses: [...entities, ...classesWith("Converter", source.graph)],
    annotatedPackages: annotatedPackagesOf(source.graph),
  };
  const plan = whole && planOf({ ...source, mapping: whole }, { unstored: [], ungenerated: [], diagnostics });
  return {
    model: { ...model, mapping: whole ?? model.mapping },
    candidate: { ...candidate, setup, plan: plan ?? candidate.plan },
  };
}

/** Each XML format of `model` against the old mapping. The annotated classes stay beside both. */
export function conversionsOf(model: VerifiedModel, old: Conversion["old"], { options }: Project): Conversion[] {
  const sideOf = (candidate: Candidate): Conversion["converted"] => ({
    model: { ...model, mapping: old.model.mapping },
    candidate: { ...candidate, setup: candidate.setup ?? old.candidate.setup },
  });
  return model.candidates.flatMap((each) =>
    each.format === "hbm" ? [] : { old, converted: sideOf(each), from: options.fromHibernate },
  );
}

export function classesWith(annotation: string, { types }: SchemaGraph): string[] {
  return [...types].flatMap(([id, schema]) => (jpaAnnotation(schema, annotation) ? id : []));
}

/** Those whose package-info defines types, generators or the like. */
export function annotatedPackagesOf(graph: SchemaGraph): string[] {
  const hasDefinitions = (file: string): boolean =>
    /org.hibernate.annotations|(javax|jakarta).persistence/.test(readFileSync(file, "latin1"));
  return [...packageInfosOf(graph)].flatMap(([name, file]) => (hasDefinitions(file) ? name : []));
}

function annotatedBeside(graph: SchemaGraph, mapping: Mapping): string[] {
  const mapped = new Set(allEntities(mapping).map(({ type }) => type));
  return classesWith("Entity", graph).filter((id) => !mapped.has(id) && !graph.types.get(id)?.["x-hbm"]);
}

/** Objects can be made only of what a mapping describes. Where that fails, those that need none of these still are. */
function withAnnotated({ graph, settings }: ModelSource, annotated: string[]): Mapping | undefined {
  const roles = Object.fromEntries(annotated.map((id) => [id, { role: "entity" } as const]));
  const { mapping, diagnostics } = mapOnly(graph, { ...settings, types: { ...roles, ...settings.types } });
  return hasErrors(diagnostics) ? undefined : mapping;
}
