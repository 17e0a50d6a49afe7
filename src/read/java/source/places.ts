/** Finds where the declarations of a source stand, for a caller that inserts text between them. */

import type { Node } from "web-tree-sitter";
import type {
  AnnotationOutline,
  ClassOutline,
  Declared,
  FieldOutline,
  GetterOutline,
  SourceOutline,
} from "../../../model/jpa/source-outline.js";
import { blanked, COMMENT, QUOTED, withBlankBlocks } from "./outline.js";
import { treeReader } from "./parser.js";
import { qualify } from "./syntax.js";

const NOT_CODE = new RegExp(`${COMMENT}|${QUOTED}`, "g");
const TYPES = ["class_declaration", "record_declaration", "interface_declaration", "enum_declaration"];
const VISIBILITIES = ["public", "protected", "private"] as const;

export async function sourceOutliner(): Promise<(text: string) => SourceOutline> {
  const withTree = await treeReader();
  return (text) =>
    withTree(withBlankBlocks(text.replace(/^\uFEFF/, " ")), (root) => {
      const declaration = root.namedChildren.find(({ type }) => type === "package_declaration");
      const packageName = declaration?.lastNamedChild?.text.replace(/\s/g, "") ?? "";
      const imports = root.namedChildren
        .filter(({ type }) => type === "import_declaration")
        .map(({ text: written, startIndex: start, endIndex: end }) => {
          const isStatic = /^import\s+static\s/.test(written);
          return { name: written.replace(/^import\s+(static\s)?|[\s;]/g, ""), isStatic, start, end };
        });
      const classes = root.namedChildren.flatMap((node) => classesIn(node, (name) => qualify(packageName, name)));
      return {
        text,
        code: text.replace(NOT_CODE, blanked),
        packageName,
        packageEnd: declaration?.endIndex,
        imports,
        classes,
      };
    });
}

function nameOf(node: Node): string {
  const written = node.childForFieldName("name")?.text ?? "";
  return written.replace(/\\u+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

function classesIn(node: Node, binaryName: (name: string) => string): ClassOutline[] {
  const body = TYPES.includes(node.type) ? node.childForFieldName("body") : null;
  if (!body) return [];
  const className = binaryName(nameOf(node));
  const members = body.namedChildren.flatMap((child) =>
    child.type === "enum_body_declarations" ? child.namedChildren : child,
  );
  const own = members.filter((member) => !keywordsOf(member).includes("static"));
  const components = node.childForFieldName("parameters")?.namedChildren ?? [];
  const outline: ClassOutline = {
    className,
    ...declared(node),
    bodyStart: body.startIndex,
    bodyEnd: body.endIndex - 1,
    fields: [...components, ...own.filter(({ type }) => type === "field_declaration")].map(fieldOf),
    getters: own.filter(isGetter).map(getterOf),
  };
  return [outline, ...members.flatMap((member) => classesIn(member, (name) => `${className}$${name}`))];
}

function modifiersOf(node: Node): Node[] {
  return node.firstChild?.type === "modifiers" ? node.firstChild.children : [];
}

function keywordsOf(node: Node): string[] {
  return modifiersOf(node).map(({ type }) => type);
}

function declared(node: Node): Declared {
  const keyword = modifiersOf(node).find(({ type }) => !type.endsWith("annotation"));
  const rest = keyword ?? node.children.find(({ type }) => type !== "modifiers") ?? node;
  return {
    start: node.startIndex,
    afterAnnotations: rest.startIndex,
    annotations: modifiersOf(node).flatMap(annotationOf),
  };
}

/** None where its one value has no name, since that would need one first. */
function annotationOf(node: Node): AnnotationOutline[] {
  const simpleName = nameOf(node).replace(/.*\./, "");
  if (node.type === "marker_annotation") return [{ simpleName, end: node.endIndex, follows: "name" }];
  if (node.type !== "annotation") return [];
  const last = node.childForFieldName("arguments")?.lastNamedChild;
  if (!last) return [{ simpleName, end: node.endIndex - 1, follows: "parenthesis" }];
  return last.type === "element_value_pair" ? [{ simpleName, end: last.endIndex, follows: "element" }] : [];
}

function fieldOf(node: Node): FieldOutline {
  const declarators = node.type === "field_declaration" ? node.childrenForFieldName("declarator") : [node];
  return { ...declared(node), names: declarators.map(nameOf), isTransient: keywordsOf(node).includes("transient") };
}

function isGetter(node: Node): boolean {
  if (node.type !== "method_declaration" || !/^(get|is)/.test(nameOf(node))) return false;
  return (
    node.childForFieldName("type")?.type !== "void_type" && node.childForFieldName("parameters")?.namedChildCount === 0
  );
}

function getterOf(node: Node): GetterOutline {
  const keywords = keywordsOf(node);
  return {
    ...declared(node),
    method: nameOf(node),
    visibility: VISIBILITIES.find((word) => keywords.includes(word)) ?? "",
    isOpen:
      !keywords.includes("final") &&
      !keywords.includes("abstract") &&
      !node.children.some(({ type }) => type === "throws"),
    returnType: node.childForFieldName("type")?.text ?? "",
  };
}
