import { Language, type Node, Parser } from "web-tree-sitter";
import { HbmgenError } from "../../../support/diagnostics.js";
import { packageFile } from "../../../support/package-files.js";
import { HeapBudget } from "../../heap-budget.js";
import { DeclarationReader } from "./declarations.js";
import { MemberReader } from "./members.js";
import { checkNesting, outlineOf } from "./outline.js";
import { Repeats } from "./repeats.js";
import { MODULE_IMPORT, type SourceFile } from "./syntax.js";

/** Java takes currency signs, connectors and a few more letters for parts of a name, and the grammar does not. */
const FOREIGN_TO_GRAMMAR = /(?![$_])[\p{Sc}\p{Pc}]|(?!\p{XID_Start})[\p{L}\p{Nl}]/gu;
const BEYOND_ASCII = /[\x80-\uffff]/;

let loading: Promise<Parser> | undefined;

async function loadParser(): Promise<Parser> {
  try {
    await Parser.init();
  } catch (error) {
    throw error instanceof RangeError ? noAddressSpace() : error;
  }
  return new Parser().setLanguage(await Language.load(packageFile("dist", "java", "tree-sitter-java.wasm")));
}

function noAddressSpace(): HbmgenError {
  return new HbmgenError({
    code: "no-address-space",
    message: "Java sources cannot be parsed: Node reserves 10 GB of address space for WebAssembly, and was refused it.",
    fix: "Set NODE_OPTIONS=--disable-wasm-trap-handler, lift the limit (ulimit -v), or give class files as input.",
  });
}

export async function sourceParser(): Promise<(text: string, file: string) => SourceFile> {
  loading ??= loadParser();
  const parser = await loading;
  const members = new MemberReader();
  const budget = new HeapBudget();
  return (text, file) => {
    const outline = outlineOf(withinGrammar(text));
    checkNesting(outline.text, file);
    budget.takeText(outline.text, "java", file);
    const repeats = new Repeats(outline.text, members);
    const quickly = withTree(repeats.text, parser, (root) =>
      firstFault(root) ? undefined : new DeclarationReader(members, outline, repeats, file).read(root),
    );
    if (quickly && !repeats.hasOneBefore(Infinity)) return quickly;
    // An error is reported from the text as it was written.
    return withTree(outline.text, parser, (root) => {
      const fault = firstFault(root);
      if (fault) throw syntaxError(fault, file);
      return new DeclarationReader(members, outline, undefined, file).read(root);
    });
  };
}

/** A node lives only as long as `read` runs. */
export async function treeReader(): Promise<<T>(text: string, read: (root: Node) => T) => T> {
  loading ??= loadParser();
  const parser = await loading;
  return (text, read) => withTree(text, parser, read);
}

/** The grammar sees `$` for each character of a name that it would refuse, and the nodes then give the true text. */
function withTree<T>(text: string, parser: Parser, read: (root: Node) => T): T {
  let shown = BEYOND_ASCII.test(text) ? text.replace(FOREIGN_TO_GRAMMAR, (found) => "$".repeat(found.length)) : text;
  const tree = parser.parse((offset) => shown.slice(offset));
  if (!tree) throw new Error("The Java grammar is not loaded.");
  shown = text;
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}

/** Respells the two valid forms that the grammar rejects: a module import, and `String @Nullable ... names`. */
function withinGrammar(text: string): string {
  const imported = text.replace(/\bimport\s+module\s+[\w.]+\s*;/g, `import ${MODULE_IMPORT}.*;`);
  return imported.includes("...") ? imported.replace(/(?:@\w+(?:\.\w+)* *){1,8}\.\.\./g, "...") : imported;
}

/** The first error that is not inside a field's initial value, where it changes no declaration. */
function firstFault(root: Node): Node | undefined {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.isError || node.isMissing) return node;
    if (!node.hasError) continue;
    // A value with a semicolon in it has swallowed the declarations that follow.
    const isHarmless = node.type === "variable_declarator" && !node.text.includes(";");
    const value = isHarmless ? node.childForFieldName("value") : null;
    const children = node.children.filter((child) => child.hasError && child.id !== value?.id);
    if (children.length === 0 && !value) return node;
    for (const child of children.reverse()) pending.push(child);
  }
  return undefined;
}

/** Such as a no-break space that came in with pasted code. */
const INVISIBLE = /(?![ \t])[\p{Z}\p{C}]/gu;

function codePointOf(character: string): string {
  return `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`;
}

function syntaxError(node: Node, file: string): HbmgenError {
  const line = node.text.replace(/^[ \t\r\n]+/, "").split(/[\r\n]/)[0] ?? "";
  const excerpt = line.slice(0, 40).replace(INVISIBLE, codePointOf);
  return new HbmgenError({
    code: "syntax-error",
    file,
    line: node.startPosition.row + 1,
    message: node.isMissing ? `Syntax error: "${node.type}" is missing.` : `Syntax error at "${excerpt}".`,
    fix: "Correct it, or leave the file out of the inputs.",
  });
}
