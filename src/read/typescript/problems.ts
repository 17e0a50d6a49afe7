import type { Program, SourceFile } from "typescript";
import { groupBy } from "../../support/collections.js";
import type { Diagnostic } from "../../support/diagnostics.js";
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

/** One diagnostic for each failed import or unknown name of a file, with all that it affects. */
export function unresolvedProblems(affected: Affected[], nameOf: (key: string) => Name): Diagnostic[] {
  const isBrowserType = browserTypes();
  const groups = groupBy(
    affected.filter(({ failure }) => failure.specifier !== undefined || !isBrowserType(failure.name)),
    ({ failure }) => `${failure.node.getSourceFile().fileName}\n${causeOf(failure)}`,
  );
  return [...groups.values()].flatMap((group): Diagnostic[] => {
    const failure = group[0]?.failure;
    if (!failure) return [];
    const subjects = group.map(({ subject, member }) => {
      if (typeof subject === "string") return `the alias ${subject}`;
      const { id } = nameOf(subject.key);
      return member === undefined ? `what ${id} inherits` : `${id}.${member}`;
    });
    const isImport = failure.specifier !== undefined;
    const problem: Diagnostic = {
      severity:
        isImport &&
        !isInPackage(failure.node.getSourceFile().fileName) &&
        group.some(({ subject }) => typeof subject !== "string")
          ? "error"
          : "warning",
      code: isImport ? "unresolved-import" : "undeclared-type",
      message: `${causeOf(failure)}, which leaves unknown: ${[...new Set(subjects)].join(", ")}.`,
      fix: `${fixFor(failure)} What is tagged @transient needs no type.`,
    };
    return [{ ...problem, ...locationOf(failure.node) }];
  });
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
