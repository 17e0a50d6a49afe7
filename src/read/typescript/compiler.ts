import { dirname } from "node:path";
import type { Node, SourceFile } from "typescript";
import { requireLazily } from "../../support/package-files.js";

/** Required, since `import` would first scan the compiler's nine megabytes for export names. */
export const ts: typeof import("typescript") = requireLazily("typescript");

/** The compiler spells every path with forward slashes. */
export function compilerPath(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}

export const LIBRARY_FOLDER: string = compilerPath(dirname(ts.getDefaultLibFilePath({})));

export function isLibrary(file: SourceFile): boolean {
  return file.fileName.startsWith(`${LIBRARY_FOLDER}/`);
}

export function isInPackage(path: string): boolean {
  return path.includes("/node_modules/");
}

export function locationOf(node: Node): { file: string; line: number } {
  const source = node.getSourceFile();
  return { file: source.fileName, line: source.getLineAndCharacterOfPosition(node.getStart()).line + 1 };
}

/** Visits `root` and what is below it, without recursion. `visit` returns false to skip a node's children. */
export function walk(root: Node, visit: (node: Node) => boolean): void {
  const pending: Node[] = [root];
  for (const node of pending) {
    if (visit(node)) ts.forEachChild(node, (child) => void pending.push(child));
  }
}

/** The compiler recurses along nested syntax and chains of aliases, and has no limit of its own on either. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
