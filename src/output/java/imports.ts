import type { JavaClass } from "../../model/mapping/mapping.js";
import { compareText } from "../../support/collections.js";

const QUALIFIED_NAME = /[^\s<>,[\]?]+/g;

/** Spells types for one file, and collects the imports that this takes. */
export class Imports {
  /** The class that each simple name stands for. */
  private readonly meanings = new Map<string, string>();
  private readonly imported: string[] = [];

  /** `fields`: a variable hides a class of its name in expressions. */
  constructor(
    private readonly owner: Pick<JavaClass, "packageName">,
    private readonly classes: ReadonlyMap<string, JavaClass>,
    private readonly fields: ReadonlySet<string>,
  ) {}

  /** Takes a type with binary names, such as `java.util.List<com.acme.Order$Line>`. */
  spell(javaType: string): string {
    return javaType.replace(QUALIFIED_NAME, (className) => this.spellClass(className));
  }

  list(): string[] {
    return this.imported.toSorted(compareText);
  }

  private spellClass(className: string): string {
    const dot = className.lastIndexOf(".");
    const packageName = className.slice(0, Math.max(dot, 0));
    const name = className.slice(dot + 1);
    const [outer = name, ...nested] = this.classes.get(className)?.generated ? [name] : name.split(/(?<=.)\$/);
    const isShort = packageName === this.owner.packageName || dot < 0 || this.claim(packageName, outer);
    return [...(isShort ? [] : [packageName]), outer, ...nested].join(".");
  }

  /** The classes of the file's own package keep their simple names, also against `java.lang`. */
  private claim(packageName: string, simpleName: string): boolean {
    const className = `${packageName}.${simpleName}`;
    const meaning = this.meanings.get(simpleName);
    if (meaning) return meaning === className;
    const neighbour = this.owner.packageName ? `${this.owner.packageName}.${simpleName}` : simpleName;
    if (this.classes.has(neighbour) || this.fields.has(simpleName)) return false;
    this.meanings.set(simpleName, className);
    if (packageName !== "java.lang") this.imported.push(className);
    return true;
  }
}
