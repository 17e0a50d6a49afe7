/** All that `annotate` would change, in memory. */

import { Code } from "../../build/annotate/code.js";
import { type Conversion, planConversion } from "../../build/annotate/conversion.js";
import { withNewFields, withNewKeys } from "../../build/annotate/new-fields.js";
import { jpaAnnotation } from "../../build/hbm/java-types.js";
import { DEFAULT_HIBERNATE } from "../../model/capabilities/hibernate.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { allEntities } from "../../model/mapping/walk.js";
import { linePrinter } from "../../output/annotations/templates.js";
import { presetRules } from "../../presets/presets.js";
import type { RunOptions } from "../../read/read.js";
import { attempt, type Diagnostic, HbmgenError, hasErrors } from "../../support/diagnostics.js";
import type { Edit } from "../annotate/edit.js";
import { trimmedMappings } from "../annotate/mappings.js";
import { converterFiles, setTypeFiles } from "../annotate/new-classes.js";
import { selectedClasses } from "../annotate/selection.js";
import { Sources } from "../annotate/sources.js";
import { unreadMappings } from "../annotate/unread.js";
import { type MapOptions, mapOnly } from "./map.js";
import { type Project, type ProjectFlags, readProject, setUp } from "./project.js";

/** It is incomplete if the diagnostics have an error. */
export interface Annotated {
  mapping: Mapping;
  edits: Edit[];
  /** The classes of the entities that get annotations. */
  converted: string[];
  /** With their mapped superclasses and embeddables. */
  classes: string[];
  stayed: Conversion["stayed"];
  diagnostics: Diagnostic[];
}

/** They are about an XML file that takes the place of annotations. */
const OF_XML = ["shared-base"];

/**
 * As `loadProject`, but it takes what an earlier run leaves: an hbm.xml that maps no class, and a configuration that
 * still lists a removed one.
 */
export async function projectToAnnotate(inputs: string[], flags: ProjectFlags, run: RunOptions = {}): Promise<Project> {
  const project = await readProject(setUp(inputs, flags), run);
  const isBegun = [...project.graph.types.values()].some((schema) => jpaAnnotation(schema, "Entity"));
  const diagnostics = project.diagnostics.flatMap((diagnostic): Diagnostic[] => {
    if (isBegun && diagnostic.message.startsWith("No hbm.xml among the inputs maps")) return [];
    if (!isBegun || diagnostic.code !== "missing-mapping") return [diagnostic];
    return [
      {
        ...diagnostic,
        severity: "warning",
        fix: `If its classes are annotated, list them in its place. ${diagnostic.fix}`,
      },
    ];
  });
  if (hasErrors(diagnostics)) throw new HbmgenError(diagnostics);
  return { ...project, diagnostics };
}

export async function annotate(project: Project): Promise<Annotated> {
  const { options } = project;
  const { graph, fields } = withNewFields(project.graph);
  const diagnostics: Diagnostic[] = [];
  const empty: Mapping = { hibernate: options.hibernate ?? DEFAULT_HIBERNATE, roots: [], classes: [], rejected: [] };
  const nothing: Annotated = { mapping: empty, edits: [], converted: [], classes: [], stayed: [], diagnostics };
  const hasEntity = (id: string): boolean => jpaAnnotation(graph.types.get(id), "Entity") !== undefined;
  const hasHbm = (id: string): boolean => graph.types.get(id)?.["x-hbm"] !== undefined;
  const selected = options.only && attempt(diagnostics, () => selectedClasses(options.only ?? [], graph));
  if (hasErrors(diagnostics)) return nothing;

  // Where some classes are mapped, the others were left out on purpose.
  const ids = [...graph.types.keys()];
  const isDone =
    selected?.every((id) => hasEntity(id) && !hasHbm(id)) ??
    (!options.newClasses && !ids.some(hasHbm) && ids.some(hasEntity));
  if (isDone) return { ...nothing, diagnostics: [doneNote(selected !== undefined)] };
  const plain = ids.some(hasHbm) ? (selected ?? []).filter((id) => !hasHbm(id) && !hasEntity(id)) : [];
  const mapped = mapOnly(graph, withEntities({ ...options, only: undefined, forAnnotations: true }, plain));
  const mapping = withNewKeys(mapped.mapping, fields);
  if (hasErrors(mapped.diagnostics)) return { ...nothing, mapping, diagnostics: mapped.diagnostics };

  const entities = new Set(allEntities(mapping).map(({ className }) => className));
  diagnostics.push(
    ...(selected ?? []).filter((id) => !entities.has(id) && !hasHbm(id) && !hasEntity(id)).map(noEntity),
  );
  const sources = await Sources.of(mapping, project);
  const wanted = (className: string): boolean => selected?.includes(className) ?? true;
  const conversion = planConversion(
    mapping,
    new Code(graph, sources.outlines, fields),
    presetRules(mapping.preset),
    wanted,
  );
  const { converted, additions, stayed } = conversion;
  const touched = new Set(additions.map(({ className }) => className));
  diagnostics.push(
    ...(await unreadMappings(converted, project)),
    ...conversion.diagnostics,
    ...mapped.diagnostics.filter(({ code, type, severity }) => {
      const isOfConcern = !type || touched.has(type) || (severity === "warning" && !entities.has(type) && !selected);
      return isOfConcern && !OF_XML.includes(code);
    }),
  );
  const edits = attempt(diagnostics, () => {
    const print = linePrinter(mapping, project.templates ?? [], project.helpers, diagnostics);
    return [
      ...sources.edits(additions, print),
      ...converterFiles(mapping, converted, sources, project, diagnostics),
      ...setTypeFiles(conversion.setTypes, mapping, sources, print),
      ...trimmedMappings(conversion, project),
    ];
  });
  return {
    mapping,
    edits: hasErrors(diagnostics) ? [] : (edits ?? []),
    converted: converted.map(({ className }) => className),
    classes: [...touched],
    stayed,
    diagnostics,
  };
}

/** Beside an hbm.xml, the rules only map the classes that are asked for. */
function withEntities(options: MapOptions, classes: readonly string[]): MapOptions {
  const types = { ...options.types };
  for (const id of classes) {
    const key = Object.keys(types).find((name) => `.${id}`.endsWith(`.${name}`)) ?? id;
    types[key] = { role: "entity", ...types[key] };
  }
  return { ...options, types };
}

function doneNote(isSelected: boolean): Diagnostic {
  const message = isSelected
    ? "These classes have their annotations."
    : "Some classes have annotations, and none is in an hbm.xml.";
  const fix = isSelected ? undefined : "To annotate others too, name them with --type, or add --new-classes.";
  return { severity: "note", code: "annotated-already", message, fix };
}

function noEntity(type: string): Diagnostic {
  const message = "--type names it, and it is no entity.";
  return {
    severity: "error",
    code: "unknown-name",
    type,
    message,
    fix: 'Name an entity that holds it, or set its "role".',
  };
}
