/** The mapping that `annotate --write` would leave, for `verify` to boot. It writes nothing. */
import { annotate } from "../app/pipeline/annotate.js";
import { mapOnly } from "../app/pipeline/map.js";
import type { Project } from "../app/pipeline/project.js";
import { CLASS_TAGS } from "../model/graph/hbm-elements.js";
import type { SchemaGraph } from "../model/graph/vocabulary.js";
import type { XmlElement } from "../model/graph/xml-element.js";
import type { Mapping } from "../model/mapping/mapping.js";
import { allEntities } from "../model/mapping/walk.js";
import { type RenderedFile, render } from "../output/render.js";
import { PackedFiles } from "../read/hbm/find.js";
import { readMappings } from "../read/hbm/index.js";
import { groupBy } from "../support/collections.js";
import { type Diagnostic, HbmgenError, hasErrors } from "../support/diagnostics.js";
import { UsageError } from "../support/usage-error.js";
import type { Candidate, VerifiedModel } from "./candidate.js";
import type { Conversion } from "./conversion.js";
import { planOf } from "./plan.js";
import { annotatedPackagesOf, classesWith, oldSideOf } from "./project.js";

export interface AnnotatedModel {
  model: VerifiedModel;
  diagnostics: Diagnostic[];
  /** Where there is an hbm.xml to compare it with. */
  old: Conversion["old"] | undefined;
}

/** What stands for a file that is removed, which a hibernate.cfg.xml may still list. */
const NO_MAPPING: Uint8Array = Buffer.from("<hibernate-mapping/>");

export async function annotatedModelOf(project: Project): Promise<AnnotatedModel> {
  const { graph } = project;
  const annotated = await annotate(project);
  const diagnostics = [...project.diagnostics, ...annotated.diagnostics];
  if (hasErrors(diagnostics)) throw new HbmgenError(diagnostics);
  // Whatever --type converts, the application boots with all the rest.
  const settings = { ...project.options, only: undefined };
  const mapped = mapOnly(graph, settings);
  if (hasErrors(mapped.diagnostics)) throw new HbmgenError(mapped.diagnostics);
  const { mapping } = mapped;
  if (mapping.classes.some(({ generated }) => generated))
    throw new UsageError("verify -f annotations takes Java classes.", "Verify the other inputs with -f orm.");

  const classpath = [...project.files.jars, ...project.classpath];
  const source = { ...project, classpath, mapping, settings, diagnostics: [...diagnostics, ...mapped.diagnostics] };
  const old = mapping.hbm && oldSideOf(source);
  const editsOf = (kind: string): [string, Uint8Array][] =>
    annotated.edits.flatMap((edit) => (edit.kind === kind ? [[edit.path, edit.after ?? NO_MAPPING]] : []));
  const entities = new Set([...classesWith("Entity", graph), ...annotated.converted]);
  const roots = mapping.roots.filter((root) => allEntities({ roots: [root] }).some(({ type }) => entities.has(type)));
  const losses = { unstored: [], ungenerated: [], diagnostics: [] };
  const candidate: Candidate = {
    format: "annotations",
    documents: old ? remainingMappings(project, mapping, new Map(editsOf("mapping"))) : [],
    plan: old?.candidate.plan ?? planOf({ ...source, mapping: { ...mapping, roots } }, losses),
    diagnostics: annotated.diagnostics,
    setup: {
      annotatedClasses: [...entities, ...classesWith("Converter", graph)],
      annotatedPackages: annotatedPackagesOf(graph),
    },
  };
  const edited = new Map(editsOf("source"));
  const model = {
    graph,
    mapping: old?.model.mapping ?? mapping,
    classpath,
    generated: [],
    edited,
    candidates: [candidate],
  };
  return { model, diagnostics, old };
}

/** The hbm.xml files as the edits leave them, less what was annotated by hand. */
function remainingMappings(project: Project, mapping: Mapping, edits: ReadonlyMap<string, Uint8Array>): RenderedFile[] {
  const { files, graph, cwd, classpath } = project;
  const packed = new PackedFiles(files.jars, edits);
  const { mappings, diagnostics } = readMappings(
    [...files.mappings, ...packed.mappings()],
    [cwd, ...classpath],
    packed,
  );
  if (hasErrors(diagnostics)) throw new HbmgenError(diagnostics);
  const isAnnotated = annotatedByHand(graph);
  const namesakes = groupBy(allEntities(mapping), ({ simpleName }) => simpleName);
  const hasNamesake = ({ tag, attributes }: XmlElement): boolean =>
    CLASS_TAGS.has(tag) && (namesakes.get(attributes?.name?.replace(/.*\./, "") ?? "")?.length ?? 0) > 1;
  return mappings.flatMap(({ elements }) => {
    const hbm = elements.filter((element) => !isAnnotated(element));
    if (hbm.length === 0) return [];
    const rest = { hibernate: mapping.hibernate, roots: [], classes: [], rejected: [], hbm };
    const root = hbm.some(hasNamesake) ? '<hibernate-mapping auto-import="false"' : "<hibernate-mapping";
    return render(rest, { format: "hbm", layout: "single" }).files.map(({ path, content }) => ({
      path,
      content: content.replace("<hibernate-mapping", root),
    }));
  });
}

/** Whether the sources already have a class's element, or a query or the like of its name. */
function annotatedByHand(graph: SchemaGraph): (element: XmlElement) => boolean {
  const entities = new Set(classesWith("Entity", graph));
  const definitions = [...entities].flatMap((id) =>
    Object.entries(graph.types.get(id)?.["x-annotations"] ?? {}).flatMap(([name, values]) =>
      /Quer|Def|ResultSet|FetchProfile/.test(name) ? JSON.stringify(values) : [],
    ),
  );
  return ({ tag, attributes: { name = "" } = {} }) =>
    CLASS_TAGS.has(tag)
      ? entities.has(name)
      : definitions.some((text) => text.includes(`"name":${JSON.stringify(name)}`));
}
