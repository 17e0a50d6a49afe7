import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import type { ReaderContext, ReaderResult } from "../reader.js";
import { compilerPath } from "./compiler.js";
import { realPath } from "./modules.js";
import { type Pass, readProgram } from "./read-program.js";
import { SourceCache } from "./sources.js";
import { Workspace } from "./workspace.js";

/** The types that `files` (absolute paths) declare, and those that they reach. None of their code is run. */
export function readTypeScript(files: string[], context: ReaderContext): ReaderResult {
  const inputs = new Set(files.map((file) => realPath(compilerPath(file))).sort());
  const kept = context.cache?.get("typescript");
  const cache = kept instanceof SourceCache ? kept : new SourceCache();
  context.cache?.set("typescript", cache);

  const diagnostics: Diagnostic[] = [];
  const workspace = new Workspace([...inputs], cache, diagnostics);
  workspace.load([...inputs], context.onProgress);
  const read = (): Pass | undefined =>
    attempt(diagnostics, () => readProgram(workspace.createProgram(), inputs, context));
  const first = read();
  // Global declarations are many and seldom needed, so they are loaded only once a name is missing.
  const pass = first?.wantsGlobals && workspace.loadGlobals() ? read() : first;
  cache.keepOnly(workspace.sources);
  return {
    types: pass?.types ?? [],
    diagnostics: [...diagnostics, ...(pass?.diagnostics ?? [])],
    dependencies: workspace.dependencies(),
  };
}
