import { SCHEMA_FORMAT } from "../../../output/writer/destination.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import type { ProjectFlags } from "../../pipeline/project.js";
import type { OutputFlags } from "../../pipeline/targets.js";
import { run as generate } from "./generate.js";

export function run(inputs: string[], flags: ProjectFlags & OutputFlags, terminal: Terminal): Promise<number> {
  return generate(inputs, { ...flags, format: [SCHEMA_FORMAT] }, terminal);
}
