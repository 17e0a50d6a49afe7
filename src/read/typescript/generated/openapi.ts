/** What openapi-typescript writes: each schema is a member of `components["schemas"]`, and here a type of its own. */
import type { Node, PropertySignature, SourceFile, Statement, TypeNode } from "typescript";
import { ts } from "../compiler.js";

export type SchemaDeclaration = PropertySignature & { type: TypeNode; typeParameters?: undefined };

const FRAME: ReadonlySet<string> = new Set(["components", "paths", "operations", "webhooks", "external", "$defs"]);

export function isSchemaDeclaration(node: Node): node is SchemaDeclaration {
  return ts.isPropertySignature(node) && node.type !== undefined && isSchemaList(node.parent.parent);
}

function isSchemaList(node: Node): node is PropertySignature {
  if (!ts.isPropertySignature(node) || !ts.isInterfaceDeclaration(node.parent)) return false;
  return node.parent.name.text === "components" && ts.isIdentifier(node.name) && node.name.text === "schemas";
}

/** The file's statements, with its schemas in place of the interfaces that describe the API. */
export function withSchemas(file: SourceFile): readonly Node[] {
  const isFrame = (node: Statement): boolean =>
    (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) && FRAME.has(node.name.text);
  const frame = file.statements.filter(isFrame).filter(ts.isInterfaceDeclaration);
  const schemas = frame.flatMap(({ members }) => members.filter(isSchemaList))[0]?.type;
  if (!schemas || !ts.isTypeLiteralNode(schemas)) return file.statements;
  return [...schemas.members, ...file.statements.filter((node) => !isFrame(node))];
}

/** The `"Cat"` in `components["schemas"]["Cat"]`. */
export function schemaName(node: Node): Node | undefined {
  if (!ts.isIndexedAccessTypeNode(node) || !ts.isLiteralTypeNode(node.indexType)) return undefined;
  const { objectType } = node;
  const index = ts.isIndexedAccessTypeNode(objectType) ? objectType.indexType : undefined;
  const list = index && ts.isLiteralTypeNode(index) ? index.literal : undefined;
  const isSchema = list ? ts.isStringLiteral(list) && list.text === "schemas" : ts.isTypeReferenceNode(objectType);
  return isSchema ? node.indexType.literal : undefined;
}

/** A schema's `format` is the first line of its comment. */
export function formatIn(declaration: Node | undefined, text: string): string | undefined {
  const format = /^Format: ([\w-]+)/.exec(text)?.[1];
  return format !== undefined && ts.findAncestor(declaration, isSchemaDeclaration) ? format : undefined;
}

/** An object schema with no properties is written `Record<string, never>`, though it allows any. */
export function isFreeForm({ node }: { node?: Node }): boolean {
  return node?.kind === ts.SyntaxKind.NeverKeyword && ts.findAncestor(node, isSchemaDeclaration) !== undefined;
}
