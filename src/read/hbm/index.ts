import { CLASS_TAGS } from "../../model/graph/hbm-elements.js";
import type { XmlElement } from "../../model/graph/xml-element.js";
import { compareText } from "../../support/collections.js";
import { attempt, type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { parseDocument, type XmlDocument } from "../xml/parse.js";
import type { MappingFile } from "./attach.js";
import { listedMappings } from "./configuration.js";
import { applyFileDefaults } from "./file-defaults.js";
import type { PackedFiles } from "./find.js";
import { unknownElements } from "./grammar.js";
import { ProjectFiles } from "./project-files.js";

export { attachMappings } from "./attach.js";

export interface MappingFiles {
  /** By path. */
  mappings: MappingFile[];
  /** The classes that they name, which may be only on the classpath. */
  classNames: string[];
  diagnostics: Diagnostic[];
  dependencies: string[];
}

/**
 * Reads hbm.xml files, and those that a hibernate.cfg.xml lists.
 * @param folders Where the files that they name may lie: the working folder, and folders of the inputs and classpath.
 */
export function readMappings(inputs: string[], folders: string[], packed: PackedFiles): MappingFiles {
  const diagnostics: Diagnostic[] = [];
  const project = new ProjectFiles(folders, packed);
  const mappings: MappingFile[] = [];
  const files = new Set(inputs);
  // A build copies each mapping among the compiled classes, and the copy says nothing new.
  const texts = new Set<string>();
  for (const file of files) {
    attempt(diagnostics, () => {
      const text = project.textOf(file);
      if (texts.has(text)) return;
      texts.add(text);
      const document = parseDocument(text, file, (systemId, declaredIn) => project.entity(systemId, declaredIn));
      if (document.root.tag !== "hibernate-configuration") {
        if (document.root.tag !== "entity-mappings" || inputs.includes(file)) mappings.push(mappingOf(document, file));
      } else
        for (const listed of listedMappings(document.root, file, { project, inputs, diagnostics })) files.add(listed);
    });
  }
  const classNames = new Set<string>();
  for (const { elements } of mappings) for (const element of elements) addClassNames(element, classNames);
  return {
    mappings: mappings.sort((a, b) => compareText(a.file, b.file)),
    classNames: [...classNames],
    diagnostics,
    dependencies: [...[...files].slice(inputs.length).filter((file) => !file.includes("!/")), ...project.dependencies],
  };
}

export function mappingOf(document: XmlDocument, file: string): MappingFile {
  const { root } = document;
  if (root.tag !== "hibernate-mapping") {
    const message = `Its root is <${root.tag}>, and that of an hbm.xml is <hibernate-mapping>.`;
    throw new HbmgenError({ code: "unknown-element", file, line: root.line, message });
  }
  const unknown = unknownElements(root, file);
  if (unknown.length > 0) throw new HbmgenError(unknown);
  applyFileDefaults(document);
  return { file, elements: (root.children ?? []).flatMap((element) => flattened(element, file)) };
}

function flattened(element: XmlElement, parentFile: string, parent?: XmlElement): XmlElement[] {
  const { tag, file = parentFile, line, text } = element;
  const parentName = parent?.attributes?.["entity-name"] ?? parent?.attributes?.name;
  const attributes = parentName ? { ...element.attributes, extends: parentName } : element.attributes;
  const children = element.children?.filter((child) => !CLASS_TAGS.has(child.tag)) ?? [];
  const subclasses = element.children?.filter((child) => CLASS_TAGS.has(child.tag)) ?? [];
  return [
    { tag, file, line, ...(attributes && { attributes }), ...(text && { text }), ...(children[0] && { children }) },
    ...subclasses.flatMap((subclass) => flattened(subclass, file, element)),
  ];
}

function addClassNames({ tag, attributes, children, text }: XmlElement, names: Set<string>): void {
  const candidates = CLASS_TAGS.has(tag) ? [attributes?.name] : [attributes?.class, attributes?.type];
  if (tag === "type") candidates.push(attributes?.name);
  if (tag === "param" && attributes?.name === "enumClass") candidates.push(text);
  for (const name of candidates) if (name && !/^(java|org\.hibernate\.(id|type))\./.test(name)) names.add(name);
  for (const child of children ?? []) addClassNames(child, names);
}
