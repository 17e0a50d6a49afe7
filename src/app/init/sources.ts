/** Where a project keeps its model. */
import { join, posix } from "node:path";
import { escape as escapeGlob, globSync } from "glob";
import { readText } from "../../read/text.js";
import { compareText } from "../../support/collections.js";
import { fileHasMark } from "../../support/mark.js";

export interface SourceFacts {
  /** Empty where nothing looks like a model. */
  inputs: string[];
  /** Annotations or hbm.xml files map it, so there is a database already. */
  isMapped: boolean;
  /** The package of the class with `@SpringBootApplication`, below which Spring looks. */
  applicationPackage?: string;
}

const NOT_SOURCES = "**/{node_modules,target,build,dist,out,bin,test,tests,__tests__,generated}/**";
const MODEL_FOLDERS = [/^(models?|domain|entity|entities)$/, /^(types|schemas?)$/];
const MAX_DEPTH = 12;

export function sourceFactsOf(folder: string): SourceFacts {
  const files = globSync("**/*.{ts,java,hbm.xml,yaml,yml,json}", {
    cwd: folder,
    ignore: [NOT_SOURCES, "**/*.{d,test,spec,config}.ts"],
    maxDepth: MAX_DEPTH,
    nodir: true,
    posix: true,
  })
    .filter((file) => !fileHasMark(join(folder, file)))
    .sort(compareText);
  const named = (pattern: RegExp): string[] => files.filter((file) => pattern.test(file));
  const java = new Map(named(/\.java$/).map((file) => [file, readText(join(folder, file))]));
  const application = [...java.values()].find((text) => /^@SpringBootApplication\b/m.test(text));
  const applicationPackage = /^package\s+([\w.]+)/m.exec(application ?? "")?.[1];

  const hbm = named(/\.hbm\.xml$/);
  if (hbm.length > 0) {
    const roots = [...java].map(([file, text]) => sourceRootOf(file, text));
    const patterns = outermost(hbm.map(posix.dirname)).map((each) => posix.join(escapeGlob(each), "**/*.hbm.xml"));
    return { inputs: [...outermost(roots), ...patterns], isMapped: true, applicationPackage };
  }
  const annotated = [...java].flatMap(([file, text]) =>
    /^@(\w+\.)*Entity\b/m.test(text) ? [posix.dirname(file)] : [],
  );
  if (annotated.length > 0) return { inputs: outermost(annotated), isMapped: true, applicationPackage };
  const candidates = [
    inModelFolders(named(/\.ts$/)),
    inModelFolders([...java.keys()]),
    named(/(^|\/)(openapi|api|swagger)\.(ya?ml|json)$|\.schema\.json$/),
  ];
  return { inputs: candidates.find((each) => each.length > 0) ?? [], isMapped: false, applicationPackage };
}

function sourceRootOf(file: string, text: string): string {
  const depth = /^package\s+([\w.]+)/m.exec(text)?.[1]?.split(".").length ?? 0;
  return (
    file
      .split("/")
      .slice(0, -1 - depth)
      .join("/") || "."
  );
}

/** The folders, or else the files, that are named as a model's. */
function inModelFolders(files: readonly string[]): string[] {
  for (const name of MODEL_FOLDERS) {
    const found = files.flatMap((file) => {
      const segments = file.split("/");
      const index = segments.findIndex((segment) => name.test(segment.replace(/\.ts$/, "")));
      return index < 0 ? [] : [segments.slice(0, index + 1).join("/")];
    });
    if (found.length > 0) return outermost(found);
  }
  return [];
}

function outermost(paths: readonly string[]): string[] {
  const all = [...new Set(paths)];
  return all.filter((path) => !all.some((other) => other !== path && (other === "." || path.startsWith(`${other}/`))));
}
