/** Finds the lines of configuration that list mappings, and says what each needs now. hbmgen does not change them. */

import { basename, resolve, sep } from "node:path";
import { glob } from "glob";
import { allEntities } from "../../model/mapping/walk.js";
import { projectOf } from "../../read/hbm/project-files.js";
import { readText } from "../../read/text.js";
import { attempt } from "../../support/diagnostics.js";
import { displayPath, isWithin } from "../../support/paths.js";
import type { Annotated } from "../pipeline/annotate.js";
import type { Project } from "../pipeline/project.js";
import { BUILD_FOLDERS } from "./unread.js";

const CONFIGURATION = "**/*.{xml,properties,yml,yaml,java,kt,groovy,gradle}";
const NOT_SOURCES = [BUILD_FOLDERS, "**/*.hbm.xml"];

interface Changed {
  path: string;
  isRemoved: boolean;
  classes: string[];
}

/** One text for each line that has to change, and one for the files that no line was found for. */
export async function configurationSteps(
  { edits, mapping, converted }: Annotated,
  { cwd }: Project,
): Promise<string[]> {
  const entities = allEntities(mapping).filter(({ className }) => converted.includes(className));
  const changed = edits
    .filter(({ kind }) => kind === "mapping")
    .map(({ path, after }): Changed => {
      const own = entities.filter(({ source }) => source && resolve(cwd, source.file) === path);
      return { path, isRemoved: after === undefined, classes: own.map(({ className }) => className) };
    });
  const steps: string[] = [];
  const listed = new Set<string>();
  for (const file of await candidatesAround(changed)) {
    const text = attempt([], () => readText(file)) ?? "";
    if (!changed.some(({ path }) => text.includes(basename(path)))) continue;
    text.split("\n").forEach((line, at) => {
      if (/^\s*(\/?\*|\/\/|#|<!--)/.test(line)) return;
      for (const each of changed.filter(({ path }) => names(line, path))) {
        for (const className of each.classes) listed.add(className);
        const step = stepAt(line, each);
        if (step) steps.push(`${displayPath(file)}:${at + 1}: ${step}`);
      }
    });
  }
  const unlisted = converted.filter((className) => !listed.has(className));
  if (unlisted[0])
    steps.push(`Unless it scans their packages for entities, list these classes: ${unlisted.join(", ")}`);
  return steps;
}

async function candidatesAround(changed: readonly Changed[]): Promise<string[]> {
  // Another module may list them.
  const folders = new Set(changed.map(({ path }) => (isWithin(process.cwd(), path) ? process.cwd() : projectOf(path))));
  const found = await Promise.all(
    [...folders].map((cwd) => glob(CONFIGURATION, { cwd, absolute: true, nodir: true, ignore: NOT_SOURCES })),
  );
  return [...new Set(found.flat())].sort();
}

/** Whether a path in the line is the end of this one. */
function names(line: string, path: string): boolean {
  const whole = `/${path.replaceAll(sep, "/")}`;
  return (line.match(/[^\s"'<>=,:]+/g) ?? []).some(
    (word) => whole.endsWith(`/${word.replace(/^[./]+/, "")}`) && word.includes(basename(path)),
  );
}

function stepAt(line: string, { path, isRemoved, classes }: Changed): string | undefined {
  const [verb, keeping] = isRemoved
    ? ["replace this line with", `remove ${basename(path)}, and`]
    : ["add below it", "keep this, and"];
  if (classes.length === 0) return isRemoved ? `remove ${basename(path)}` : undefined;
  const each = (form: (className: string) => string): string =>
    classes.map((className) => `\n    ${form(className)}`).join("");
  if (/<mapping\s/.test(line)) return verb + each((className) => `<mapping class="${className}"/>`);
  if (/<mapping-file>/.test(line))
    return `${keeping} add after the last <mapping-file>${each((className) => `<class>${className}</class>`)}`;
  if (/\baddResource\b/.test(line))
    return verb + each((className) => `addAnnotatedClass(${className.replaceAll("$", ".")}.class)`);
  return `${keeping} list as annotated classes, or scan the package of${each(String)}`;
}
