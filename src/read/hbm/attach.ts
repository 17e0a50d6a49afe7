/** Puts each element of the mappings into the `x-hbm` of a type. */
import { relative, sep } from "node:path";
import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import { newTypeSchema } from "../../model/graph/references.js";
import type { SchemaGraph } from "../../model/graph/vocabulary.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import { append } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import { didYouMean } from "../../support/nearest.js";

export interface MappingFile {
  file: string;
  /** The root's children, and after each class its subclasses, which name it in `extends`. Each has its `file`. */
  elements: XmlElement[];
}

/** Looking for a similar name costs a pass over all types. */
const MAX_SUGGESTIONS = 10;

/**
 * What belongs to no class, such as a query, goes to the first class of its file, or else to the first of all.
 * Paths become relative to `cwd`, so that stored schemas are the same on every machine.
 */
export function attachMappings(graph: SchemaGraph, mappings: readonly MappingFile[], cwd: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const byType = new Map<string, XmlElement[]>();
  const homeless: XmlElement[] = [];
  for (const { file, elements } of mappings) {
    let first: string | undefined;
    for (const element of elements.filter(({ tag }) => CLASS_TAGS.has(tag))) {
      const id = typeOf(element, file, graph, diagnostics);
      if (id !== undefined) append(byType, id, element);
      first ??= id;
    }
    for (const element of elements.filter(({ tag }) => !CLASS_TAGS.has(tag))) {
      if (first === undefined) homeless.push(element);
      else append(byType, first, element);
    }
  }
  const [host] = byType.keys();
  if (host !== undefined) for (const element of homeless) append(byType, host, element);
  else if (homeless[0] && diagnostics.length === 0) diagnostics.push(noClass(homeless[0]));

  for (const [id, elements] of byType) {
    const schema = graph.types.get(id);
    if (!schema) continue;
    const { referenced: _, ...facts } = schema["x-type"];
    for (const element of elements) makeRelative(element, cwd);
    graph.types.set(id, { ...schema, "x-type": facts, "x-hbm": elements });
  }
  return diagnostics;
}

function typeOf(element: XmlElement, path: string, graph: SchemaGraph, diagnostics: Diagnostic[]): string | undefined {
  const { file = path, line, tag } = element;
  const { name, "entity-name": entityName } = element.attributes ?? {};
  if (name !== undefined && graph.types.has(name)) return name;
  if (name === undefined && entityName !== undefined) return addDynamicType(entityName, file, graph);
  if (name === undefined) {
    diagnostics.push({ severity: "error", code: "invalid-mapping", file, line, message: `<${tag}> has no name.` });
    return undefined;
  }
  const suggestion = diagnostics.length < MAX_SUGGESTIONS ? didYouMean(name, [...graph.types.keys()]) : "";
  const message = `The class ${name} is not among the inputs or on the classpath.${suggestion}`;
  const fix = "Add its source or class file to the inputs.";
  diagnostics.push({ severity: "error", code: "missing-class", file, line, message, fix });
  return undefined;
}

/** An entity without a class, whose instances are maps. */
function addDynamicType(id: string, file: string, graph: SchemaGraph): string {
  if (!graph.types.has(id)) {
    graph.types.set(id, { ...newTypeSchema(id, { id, language: "schema", kind: "interface" }), type: "object" });
    graph.files.set(id, file);
  }
  return id;
}

function makeRelative(element: XmlElement, cwd: string): void {
  if (element.file !== undefined) element.file = relative(cwd, element.file).replaceAll(sep, "/");
  for (const child of element.children ?? []) makeRelative(child, cwd);
}

function noClass({ file, line }: XmlElement): Diagnostic {
  const message = "No hbm.xml among the inputs maps a class, so there is no mapping to add this to.";
  return { severity: "error", code: "invalid-mapping", file, line, message, fix: "Add the classes' hbm.xml files." };
}
