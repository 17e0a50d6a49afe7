/** hibernate.cfg.xml, for its list of mappings. Its other settings stay in it, and hold for the new mapping too. */
import { basename, sep } from "node:path";
import type { XmlElement } from "../../model/graph/xml-element.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import type { ProjectFiles } from "./project-files.js";

interface Surroundings {
  project: ProjectFiles;
  inputs: readonly string[];
  diagnostics: Diagnostic[];
}

export function listedMappings(parent: XmlElement, parentFile: string, around: Surroundings): string[] {
  return (parent.children ?? []).flatMap((element) => {
    const { tag, file = parentFile } = element;
    return tag === "mapping" ? (mappingFile(element, file, around) ?? []) : listedMappings(element, file, around);
  });
}

function mappingFile(element: XmlElement, file: string, { project, inputs, diagnostics }: Surroundings): string | null {
  const { line, attributes: { resource, file: path, jar } = {} } = element;
  if (jar !== undefined && !inputs.some((input) => input.includes(`${basename(jar)}!/`))) {
    const message = `The mappings inside ${jar} are not read.`;
    const fix = "Add that jar to the inputs.";
    diagnostics.push({ severity: "warning", code: "unread-mapping", file, line, message, fix });
  }
  const name = resource ?? path;
  // The rest are annotated classes and packages, which need no conversion.
  if (name === undefined) return null;
  const ending = `${sep}${name.replace(/^\//, "").replaceAll("/", sep)}`;
  const found =
    (path === undefined ? undefined : project.file(path, file)) ??
    project.resource(name, file) ??
    inputs.find((input) => input.endsWith(ending));
  if (found) return found;
  const message = `The mapping "${name}" is no file within the project.`;
  const fix = "Add the folder that holds it to the inputs or to --classpath.";
  diagnostics.push({ severity: "error", code: "missing-mapping", file, line, message, fix });
  return null;
}
