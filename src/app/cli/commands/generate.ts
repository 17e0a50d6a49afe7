import type { Terminal } from "../../../support/terminal/terminal.js";
import type { ProjectFlags } from "../../pipeline/project.js";
import type { OutputFlags } from "../../pipeline/targets.js";
import { generateOnce } from "../generation.js";

export async function run(inputs: string[], flags: ProjectFlags & OutputFlags, terminal: Terminal): Promise<number> {
  if (!flags.watch) return generateOnce(inputs, flags, terminal);
  const { watch } = await import("../watch.js");
  return watch(inputs, flags, terminal);
}
