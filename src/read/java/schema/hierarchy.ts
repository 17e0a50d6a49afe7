import { compareText } from "../../../support/collections.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import { type JavaClass, type JavaField, type JavaMethod, supertypesOf } from "../java-class.js";

/** Keeps the work linear on a chain of thousands of superclasses. */
const FARTHEST_GETTER = 50;

/** Reports each cycle of supertypes, and cuts it so that every climb ends. */
export function cutCycles(classes: Map<string, JavaClass>, diagnostics: Diagnostic[]): void {
  const finished = new Set<string>();
  const onPath = new Set<string>();
  for (const start of classes.values()) {
    const path = [start];
    for (let type = path.at(-1); type; type = path.at(-1)) {
      onPath.add(type.name);
      const next = supertypesOf(type).find(({ name }) => classes.has(name) && !finished.has(name));
      const parent = next && classes.get(next.name);
      if (parent && !onPath.has(parent.name)) {
        path.push(parent);
        continue;
      }
      if (parent) {
        diagnostics.push(cycleError(type, path.slice(path.indexOf(parent))));
        classes.set(type.name, { ...type, superclass: undefined, interfaces: [] });
      }
      finished.add(type.name);
      onPath.delete(type.name);
      path.pop();
    }
  }
}

function cycleError(type: JavaClass, cycle: JavaClass[]): Diagnostic {
  const names = [type, ...cycle].map(({ name }) => name);
  const shown = names.length > 8 ? [...names.slice(0, 6), "...", type.name] : names;
  return {
    severity: "error",
    code: "inheritance-cycle",
    file: type.file,
    type: type.name,
    message: `It inherits from itself: ${shown.join(" extends ")}.`,
    fix: "Break the cycle; class files that form one come from different builds, so compile them again together.",
  };
}

/** Looks up what classes inherit. The classes must have no cycle. */
export class Hierarchy {
  /** By field name, then by the class that inherits it. */
  private readonly inherited = new Map<string, Map<JavaClass, JavaField | undefined>>();
  private inheritable: Set<string> | undefined;

  constructor(private readonly classes: ReadonlyMap<string, JavaClass>) {}

  /** The field that `name` means inside a class. */
  field(type: JavaClass, name: string): JavaField | undefined {
    for (const field of type.fields) {
      if (field.name === name) return field;
    }
    return type.superclass && this.isInheritable(name) ? this.inheritedField(type, name) : undefined;
  }

  /** The nearest method of this name that has no parameters. */
  getter(heir: JavaClass, name: string): JavaMethod | undefined {
    let type: JavaClass | undefined = heir;
    for (let depth = 0; type && depth < FARTHEST_GETTER; depth++, type = this.parentOf(type)) {
      const found = type.methods.find((method) => method.name === name && method.parameters.length === 0);
      if (found) return found;
    }
    return undefined;
  }

  find(name: string): JavaClass | undefined {
    return this.classes.get(name);
  }

  interfacesOf(type: JavaClass): string[] {
    const names = new Set(type.interfaces.map(({ name }) => name));
    for (const name of names) {
      for (const parent of this.classes.get(name)?.interfaces ?? []) names.add(parent.name);
    }
    return [...names].sort(compareText);
  }

  private parentOf(type: JavaClass): JavaClass | undefined {
    return type.superclass && this.classes.get(type.superclass.name);
  }

  // Most names in a source are no field at all, and would each climb the whole chain.
  private isInheritable(name: string): boolean {
    if (!this.inheritable) {
      const parents = new Set([...this.classes.values()].map((type) => this.parentOf(type)));
      this.inheritable = new Set([...parents].flatMap((parent) => parent?.fields.map((field) => field.name) ?? []));
    }
    return this.inheritable.has(name);
  }

  private inheritedField(heir: JavaClass, name: string): JavaField | undefined {
    const known = this.inherited.get(name) ?? new Map<JavaClass, JavaField | undefined>();
    this.inherited.set(name, known);
    const climbed: JavaClass[] = [];
    let found: JavaField | undefined;
    for (let type = this.parentOf(heir); type && !found; type = this.parentOf(type)) {
      if (known.has(type)) {
        found = known.get(type);
        break;
      }
      climbed.push(type);
      found = type.fields.find((field) => field.name === name);
    }
    for (const type of climbed) known.set(type, found);
    return found;
  }
}
