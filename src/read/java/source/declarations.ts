import { basename } from "node:path";
import type { Node } from "web-tree-sitter";
import { ordersIn } from "../element-order.js";
import { isCallback } from "../hints.js";
import { comparisonKind, isOfInterest, type JavaClass, type NamedType, NONE } from "../java-class.js";
import { bodyFactsOf, Creations, comparisonFactsOf } from "./body.js";
import { dottedName, typeOf, typeParametersOf } from "./expressions.js";
import type { MemberReader, MemberSyntax, MethodHeader } from "./members.js";
import type { Outline } from "./outline.js";
import type { Repeats } from "./repeats.js";
import { type ClassSyntax, type Import, MODULE_IMPORT, NO_MODIFIERS, qualify, type SourceFile } from "./syntax.js";

const KINDS: ReadonlyMap<string, JavaClass["kind"]> = new Map([
  ["class_declaration", "class"],
  ["interface_declaration", "interface"],
  ["record_declaration", "record"],
  ["enum_declaration", "enum"],
  ["annotation_type_declaration", "annotation"],
]);
/** The grammar takes a field at the top of a compact source file for a local variable. */
const FIELDS: ReadonlySet<string> = new Set([
  "field_declaration",
  "constant_declaration",
  "local_variable_declaration",
]);

/** Reads the declarations of one file from its syntax tree. */
export class DeclarationReader {
  private readonly source: SourceFile;
  private readonly creations: Creations;

  constructor(
    private readonly members: MemberReader,
    private readonly outline: Outline,
    private readonly repeats: Repeats | undefined,
    file: string,
  ) {
    this.source = { file, packageName: "", imports: [], classes: [] };
    this.creations = new Creations(outline);
  }

  read(program: Node): SourceFile {
    const { source } = this;
    const declarations: Node[] = [];
    for (const node of program.namedChildren) {
      const type = node.type;
      if (type === "import_declaration") source.imports.push(importOf(node));
      else if (type === "package_declaration") source.packageName = dottedName(node.lastNamedChild);
      else declarations.push(node);
    }
    if (declarations.some((node) => node.type === "method_declaration")) this.readCompact(program);
    else for (const node of declarations) this.readClass(node, KINDS.get(node.type), undefined);
    return source;
  }

  /** A file with a method outside any class declares a final class of its own name, and imports `java.base` (JLS 7.3). */
  private readCompact(program: Node): void {
    const type = this.addClass(basename(this.source.file).replace(/\.java$/i, ""), "class", undefined);
    type.modifiers = { keywords: new Set(["final"]), annotations: NONE };
    this.source.imports.push({ name: MODULE_IMPORT, isStatic: false, isWildcard: true });
    this.readMembers(program, type);
    this.creations.moveBefore(program.endIndex, type.creates);
  }

  private readClass(node: Node, kind: JavaClass["kind"] | undefined, outer: ClassSyntax | undefined): void {
    if (!kind) return;
    // One that stands outside any class is left over, and the file is then read again.
    if (!outer && this.repeats?.hasOneBefore(node.startIndex)) return;
    const type = this.addClass(dottedName(node.childForFieldName("name")), kind, outer);
    const parts = new Map(node.namedChildren.map((child) => [child.type, child]));
    const modifiers = parts.get("modifiers");
    const components = parts.get("formal_parameters");
    if (modifiers) type.modifiers = this.members.modifiersOf(modifiers);
    type.typeParameters = typeParametersOf(parts.get("type_parameters"));
    type.superclass = namedTypesIn(parts.get("superclass"))[0];
    type.interfaces = namedTypesIn((parts.get("super_interfaces") ?? parts.get("extends_interfaces"))?.firstNamedChild);
    if (components) {
      type.fields = [...this.members.parametersOf(components)];
      type.constructors = [type.fields.length];
    }
    this.creations.moveBefore(node.startIndex, outer?.creates ?? []);
    this.readMembers(node.childForFieldName("body"), type);
    this.addRepeats(node.endIndex, type);
    this.creations.moveBefore(node.endIndex, type.creates);
  }

  private addClass(simpleName: string, kind: JavaClass["kind"], outer: ClassSyntax | undefined): ClassSyntax {
    const type: ClassSyntax = {
      name: outer ? `${outer.name}$${simpleName}` : qualify(this.source.packageName, simpleName),
      simpleName,
      kind,
      outer,
      modifiers: NO_MODIFIERS,
      typeParameters: NONE,
      superclass: undefined,
      interfaces: [],
      fields: [],
      methods: [],
      comparisons: undefined,
      creates: [],
      hasFinalMethod: false,
      constructors: [],
      orders: [],
      enumConstants: [],
      members: [],
    };
    this.source.classes.push(type);
    outer?.members.push(type);
    return type;
  }

  private readMembers(body: Node | null, owner: ClassSyntax): void {
    for (const node of body?.namedChildren ?? NONE) {
      const type = node.type;
      const isMethod = type === "method_declaration";
      this.addRepeats(node.startIndex, owner);
      if (isMethod || FIELDS.has(type)) this.addMember(this.members.memberOf(node, isMethod), node.endIndex, owner);
      else if (type === "enum_constant") owner.enumConstants.push(dottedName(node.childForFieldName("name")));
      else if (type === "enum_body_declarations") this.readMembers(node, owner);
      else if (type === "constructor_declaration") {
        const parameters = node.childForFieldName("parameters");
        owner.constructors.push(parameters ? this.members.parametersOf(parameters).length : 0);
        owner.orders.push(...ordersIn(this.outline.blocks.get(node.endIndex) ?? ""));
      } else this.readClass(node, KINDS.get(type), owner);
    }
  }

  private addRepeats(offset: number, owner: ClassSyntax): void {
    for (let next = this.repeats?.takeBefore(offset); next; next = this.repeats?.takeBefore(offset))
      this.addMember(next.member, next.end, owner);
  }

  private addMember(member: MemberSyntax, end: number, owner: ClassSyntax): void {
    if ("method" in member) addMethod(member.method, this.outline.blocks.get(end), owner);
    else for (const field of member.fields) owner.fields.push(field);
  }
}

function addMethod(header: MethodHeader, code: string | undefined, owner: ClassSyntax): void {
  const { name, modifiers, typeParameters, parameters, parameterNames, returns } = header;
  if (modifiers.keywords.has("static")) return;
  if (modifiers.keywords.has("final") && !modifiers.keywords.has("private")) owner.hasFinalMethod = true;
  const comparison = comparisonKind(name, parameters.length);
  if (comparison && code !== undefined) {
    owner.comparisons ??= { equals: [], hashCode: [] };
    owner.comparisons[comparison].push(comparisonFactsOf(code, parameterNames));
  } else if (isOfInterest(name, owner.kind) || modifiers.annotations.some(isCallback)) {
    const body = code === undefined ? undefined : bodyFactsOf(code, parameterNames);
    owner.methods.push({ name, modifiers, typeParameters, parameters, returns, body });
  }
}

function importOf(node: Node): Import {
  const name = dottedName(node.firstNamedChild);
  return { name, isStatic: /^import\s+static\s/.test(node.text), isWildcard: node.text.includes("*") };
}

function namedTypesIn(list: Node | null | undefined): NamedType[] {
  return (list?.namedChildren.map(typeOf) ?? []).filter((type) => type.kind === "named");
}
