import { isTargetFormat } from "../../model/capabilities/formats.js";
import { storedSchemas } from "../../model/graph/stored.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { type RenderOptions, render } from "../../output/render.js";
import { type Destination, type OutputFile, SCHEMA_FORMAT } from "../../output/writer/destination.js";
import { attempt, type Diagnostic, HbmgenError, hasErrors } from "../../support/diagnostics.js";
import { forFormats, mapOnly } from "./map.js";
import type { Project } from "./project.js";
import type { Target } from "./targets.js";

/** A run's whole output, in memory. It is incomplete if the diagnostics have an error. */
export interface Product {
  /** Undefined when only schemas were asked for. */
  mapping?: Mapping;
  destinations: Destination[];
  /** What goes to standard output. */
  printed: OutputFile[];
  diagnostics: Diagnostic[];
}

export function produce(project: Project, targets: Target[]): Product {
  const needsMapping = targets.some(({ formats }) => formats.some((format) => format !== SCHEMA_FORMAT));
  const formats = targets.flatMap((target) => target.formats);
  // SQL alone is that of the mapping which the config writes.
  const configured = formats.includes("sql") ? project.config.outputs.flatMap((output) => output.formats) : [];
  const mappingFormats = (formats.some(isTargetFormat) ? formats : configured).filter(isTargetFormat);
  const mapped = needsMapping ? mapOnly(project.graph, forFormats(project.options, mappingFormats)) : undefined;
  const diagnostics = [...(mapped?.diagnostics ?? []), ...(needsMapping ? [] : noTypes(project))];
  const product: Product = { mapping: mapped?.mapping, destinations: [], printed: [], diagnostics };
  if (hasErrors(diagnostics)) return product;

  for (const target of targets) {
    const layout = target.kind === "folder" ? "folder" : "single";
    const files = target.formats.flatMap(
      (format) =>
        attempt(diagnostics, () => filesOf(project, product, { format, layout, mappingFormat: mappingFormats[0] })) ??
        [],
    );
    if (target.kind === "stdout") product.printed = files;
    else if (target.kind === "folder") product.destinations.push({ ...target, kind: "folder", files });
    else if (!hasErrors(diagnostics)) {
      attempt(diagnostics, () => product.destinations.push(oneFile(target.path, target.formats, files)));
    }
  }
  if (formats.includes("converters"))
    product.diagnostics = diagnostics.filter(({ code }) => code !== "converters-needed");
  return product;
}

function filesOf(project: Project, product: Product, options: RenderOptions): OutputFile[] {
  const { format } = options;
  const { mapping, diagnostics } = product;
  if (format === SCHEMA_FORMAT || !mapping) return storedSchemas(project.graph).map((file) => ({ ...file, format }));
  const rendered = render(mapping, { ...options, templates: project.templates, helpers: project.helpers });
  for (const diagnostic of rendered.diagnostics) diagnostics.push(diagnostic);
  return rendered.files.map((file) => ({ ...file, format }));
}

function oneFile(path: string, formats: string[], files: OutputFile[]): Destination {
  if (files.length <= 1) return { kind: "file", path, content: files[0]?.content ?? "" };
  throw new HbmgenError({
    code: "several-files",
    file: path,
    message: `The ${formats.join()} format gives ${files.length} files, and this is one.`,
    fix: "Use -d DIR.",
  });
}

function noTypes({ graph }: Project): Diagnostic[] {
  if (graph.types.size > 0) return [];
  return [
    {
      severity: "error",
      code: "no-types",
      message: "The inputs declare no class, interface, object type or enum.",
      fix: "Check that they name the model's files.",
    },
  ];
}
