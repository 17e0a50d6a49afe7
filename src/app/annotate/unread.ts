/** A class whose hbm.xml is not among the inputs looks plain, and the rules would invent another table for it. */

import { glob } from "glob";
import type { Entity } from "../../model/mapping/mapping.js";
import { mappingOf } from "../../read/hbm/index.js";
import { projectOf } from "../../read/hbm/project-files.js";
import { readText } from "../../read/text.js";
import { parseDocument } from "../../read/xml/parse.js";
import { attempt, type Diagnostic } from "../../support/diagnostics.js";
import { hasMark } from "../../support/mark.js";
import type { Project } from "../pipeline/project.js";

export const BUILD_FOLDERS = "**/{target,build,out,node_modules}/**";

/** An error for each file of the project that maps one of the entities which the rules have made. */
export async function unreadMappings(converted: readonly Entity[], { graph }: Project): Promise<Diagnostic[]> {
  const plain = new Set(converted.flatMap(({ source, className }) => (source ? [] : className)));
  const folders = new Set([...plain].flatMap((className) => graph.files.get(className) ?? []).map(projectOf));
  const found = await Promise.all(
    [...folders].map((cwd) => glob("**/*.hbm.xml", { cwd, absolute: true, nodir: true, ignore: BUILD_FOLDERS })),
  );
  return [...new Set(found.flat())].sort().flatMap((file): Diagnostic[] => {
    const text = attempt([], () => readText(file)) ?? "";
    // What hbmgen wrote has the tables of the rules.
    if (hasMark(text)) return [];
    const elements = attempt(
      [],
      () =>
        mappingOf(
          parseDocument(text, file, () => ({ file, text: "" })),
          file,
        ).elements,
    );
    const element = elements?.find(({ attributes }) => plain.has(attributes?.name ?? ""));
    if (!element) return [];
    const message = `It maps ${element.attributes?.name}, and is not among the inputs.`;
    return [
      { severity: "error", code: "unread-mapping", file, line: element.line, message, fix: "Add its folder to them." },
    ];
  });
}
