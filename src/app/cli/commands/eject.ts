import { builtInTemplates } from "../../../output/formats.js";
import { Confinement } from "../../../output/writer/confine.js";
import { existingText } from "../../../output/writer/existing.js";
import { applyChanges } from "../../../output/writer/write.js";
import { counted } from "../../../support/counted.js";
import { HbmgenError } from "../../../support/diagnostics.js";
import { displayPath, resolveUserPath } from "../../../support/paths.js";
import type { Terminal } from "../../../support/terminal/terminal.js";
import { checkFormats } from "../../pipeline/targets.js";

export async function run(args: string[], flags: { force?: boolean }, terminal: Terminal): Promise<number> {
  const [format = "", dir = ""] = args;
  checkFormats([format], undefined);
  const folder = resolveUserPath(process.cwd(), dir);
  const confinement = new Confinement(folder);
  const templates = builtInTemplates(format).map(({ path, content }) => {
    const file = confinement.resolve(path);
    return { path: file, before: existingText(file), after: content };
  });

  const changes = templates.filter(({ before, after }) => before !== after);
  const edited = changes.filter(({ before }) => before !== undefined);
  if (edited.length > 0 && !flags.force) {
    throw new HbmgenError(
      edited.map(({ path }) => ({
        code: "not-generated",
        file: path,
        message: "This template differs from the built-in one, and its changes would be lost.",
        fix: "Eject into another folder, or add --force.",
      })),
    );
  }
  applyChanges(changes);
  const where = displayPath(folder);
  terminal.say(`${counted(templates.length, "template")} of ${format} in ${where}.`);
  terminal.say(`Edit those you need, delete the rest, and run with --templates ${JSON.stringify(where)}.`);
  return 0;
}
