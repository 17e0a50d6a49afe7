import { posix } from "node:path";
import type { Program, SourceFile } from "typescript";
import { forEachValue } from "../../model/graph/values-in.js";
import type { TypeSchema } from "../../model/graph/vocabulary.js";
import { groupBy } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import type { Entry } from "./catalog.js";
import { isInPackage, LIBRARY_FOLDER, locationOf, ts } from "./compiler.js";
import type { Name } from "./ids.js";
import type { Affected } from "./reading.js";
import type { Failure } from "./unresolved.js";

/** The first of a file: the later ones mostly follow from it. */
export function syntaxErrorIn(program: Program, file: SourceFile): Diagnostic | undefined {
  const [error] = program.getSyntacticDiagnostics(file);
  if (!error) return undefined;
  const { line, character } = file.getLineAndCharacterOfPosition(error.start);
  return {
    severity: "error",
    code: "syntax-error",
    message: `Syntax error at column ${character + 1}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`,
    fix: "Correct it, or leave the file out of the inputs.",
    file: file.fileName,
    line: line + 1,
  };
}

const NAMED_SUBJECTS = 8;

/** A member of a type, or without one the type's parents. */
type Step = [owner: Entry, member: string | undefined];

/** How an input first reaches each type. The schemas must still have keys in place of ids. */
export function pathsIn(schemas: ReadonlyMap<Entry, TypeSchema>): (entry: Entry) => Step[] {
  const byKey = new Map([...schemas.keys()].map((entry) => [entry.key, entry]));
  const inputs = [...schemas.keys()].filter((entry) => "symbol" in entry && !entry.referenced);
  const steps = new Map<Entry, Step | undefined>(inputs.map((entry) => [entry, undefined]));
  for (const owner of steps.keys()) {
    const schema = owner.aside ? undefined : schemas.get(owner);
    if (!schema) continue;
    forEachValue(schema, ({ $ref = "" }, member) => {
      const reached = byKey.get($ref);
      if (reached && !steps.has(reached)) steps.set(reached, [owner, member]);
    });
  }
  return (entry) => {
    const path: Step[] = [];
    for (let step = steps.get(entry); step; step = steps.get(step[0])) path.unshift(step);
    return path;
  };
}

/** One diagnostic for each module that fails and each unknown name, with what it affects. */
export function unresolvedProblems(
  affected: Affected[],
  nameOf: (key: string) => Name,
  pathTo: (entry: Entry) => Step[],
): Diagnostic[] {
  const isBrowserType = browserTypes();
  const groups = groupBy(
    affected.filter(({ failure }) => failure.specifier !== undefined || !isBrowserType(failure.name)),
    ({ failure }) => causeOf({ ...failure, specifier: moduleOf(failure) }),
  );
  const describe = ({ subject, member }: Affected): string => {
    if (typeof subject === "string") return `the alias ${subject}`;
    const { id } = nameOf(subject.key);
    const path = pathTo(subject).map(([owner, by]) => [nameOf(owner.key).id, by].filter(Boolean).join("."));
    return [...path, member === undefined ? `what ${id} inherits` : `${id}.${member}`].join(" > ");
  };
  const hidesParent = ({ failure, subject, member }: Affected): boolean =>
    typeof subject !== "string" && member === undefined && !isInPackage(failure.node.getSourceFile().fileName);
  return [...groups.values()].flatMap((group): Diagnostic[] => {
    const parents = group.filter(hidesParent);
    const failure = (parents[0] ?? group[0])?.failure;
    if (!failure) return [];
    const subjects = [...new Set([...parents, ...group].map(describe))];
    const more = subjects.length > NAMED_SUBJECTS ? ` and ${subjects.length - NAMED_SUBJECTS} more` : "";
    const isImport = failure.specifier !== undefined;
    const problem: Diagnostic = {
      severity: isImport && parents.length > 0 ? "error" : "warning",
      code: isImport ? "unresolved-import" : "undeclared-type",
      message: `${causeOf(failure)}, which leaves unknown: ${subjects.slice(0, NAMED_SUBJECTS).join(", ")}${more}.`,
      fix: `${fixFor(failure)} What is tagged @transient or set to be ignored needs no type.`,
    };
    return [{ ...problem, ...locationOf(failure.node) }];
  });
}

/** The same for every file that imports it. */
function moduleOf({ node, specifier }: Failure): string | undefined {
  if (!specifier?.startsWith(".")) return specifier;
  return posix.join(posix.dirname(node.getSourceFile().fileName), specifier).replace(/\.[cm]?[jt]s$/, "");
}

function causeOf({ name, specifier, moduleFound }: Failure): string {
  if (specifier === undefined) return `${name} is neither declared nor imported`;
  return moduleFound ? `"${specifier}" gives no type ${name}` : `The import "${specifier}" cannot be resolved`;
}

function fixFor({ specifier, moduleFound }: Failure): string {
  if (specifier === undefined) return "Import it, or add the file that declares it to the inputs.";
  if (specifier.startsWith("node:")) return "Install @types/node.";
  if (moduleFound) return "Correct the name, or the export that should provide it.";
  if (specifier.startsWith(".")) return "Correct the path.";
  return 'Install the package with its types, or add the alias to "paths" in the nearest tsconfig.json.';
}

/** The DOM's declarations are never loaded, as no column holds an `HTMLElement`. Its names are still no mistake. */
function browserTypes(): (name: string) => boolean {
  let names: Set<string | undefined> | undefined;
  return (name) => {
    if (!names) {
      const text = ts.sys.readFile(`${LIBRARY_FOLDER}/lib.dom.d.ts`) ?? "";
      names = new Set(Array.from(text.matchAll(/^(?:interface|type|declare \w+) (\w+)/gm), (match) => match[1]));
    }
    return names.has(name.split(".")[0]);
  };
}
