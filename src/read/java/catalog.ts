import type { Diagnostic } from "../../support/diagnostics.js";
import { Aliases } from "../aliases.js";
import type { Classpath } from "./classpath.js";
import type { JavaClass } from "./java-class.js";

/** The classes of one run: those among the inputs, and behind them the classpath. */
export class Catalog {
  readonly inputs = new Map<string, JavaClass>();
  /** Finds a class among the sources on the classpath. */
  fromSource?: (name: string) => JavaClass | undefined;

  constructor(
    readonly classpath: Classpath,
    readonly diagnostics: Diagnostic[],
    readonly aliases: Aliases = new Aliases(),
  ) {}

  find(name: string): JavaClass | undefined {
    return this.inputs.get(name) ?? this.classpath.find(name) ?? this.fromSource?.(name);
  }

  /** Keeps the first class of each name. */
  add(type: JavaClass): void {
    const first = this.inputs.get(type.name);
    if (!first) this.inputs.set(type.name, type);
    else if (!type.isIncidental && contentOf(first) !== contentOf(type)) {
      this.diagnostics.push(duplicateClass(type.name, type.file, first.file));
    }
  }
}

function contentOf(type: JavaClass): string {
  return JSON.stringify({ ...type, file: "" });
}

export function duplicateClass(name: string, file: string, usedFile: string): Diagnostic {
  return {
    severity: "warning",
    code: "duplicate-class",
    file,
    type: name,
    message: `Another class of this name is in ${usedFile}, and that one is used.`,
    fix: "Leave one of the two out of the inputs.",
  };
}
