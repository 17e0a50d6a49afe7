/** Spells types inside an existing source, and collects the imports that this takes. No name changes its meaning. */

import type { SourceOutline } from "../../model/jpa/source-outline.js";
import { compareText } from "../../support/collections.js";
import { ESCAPES } from "../escape.js";

const QUALIFIED_NAME = /[^\s<>,[\]?]+/g;
/** They have no class with the name of an annotation. */
const HARMLESS_WILDCARDS = /^java\.(util|io|math|time)\.\*$/;

export class SourceNames {
  private readonly meanings: Map<string, string> = new Map();
  private readonly added: string[] = [];
  private readonly words: ReadonlySet<string>;
  private readonly wildcards: string[];

  /** `inScope` has the classes that the file sees without an import: those of its package, and nested ones. */
  constructor(
    private readonly source: SourceOutline,
    private readonly inScope: ReadonlyMap<string, string>,
  ) {
    const { imports, code } = source;
    this.wildcards = imports.flatMap(({ name, isStatic }) => (name.endsWith(".*") && !isStatic ? name : []));
    for (const { name } of imports) this.meanings.set(name.replace(/.*\./, ""), name);
    this.words = new Set(code.slice(imports.at(-1)?.end).match(/(?<![\w$.])[\w$]+/g));
  }

  spell(javaType: string): string {
    return ESCAPES.java(javaType.replace(QUALIFIED_NAME, (className) => this.spellClass(className)));
  }

  imports(): string[] {
    return this.added.toSorted(compareText).map(ESCAPES.java);
  }

  private spellClass(className: string): string {
    const dot = className.lastIndexOf(".");
    const packageName = className.slice(0, Math.max(dot, 0));
    const [outer = "", ...nested] = className.slice(dot + 1).split(/(?<=.)\$/);
    return [...(dot < 0 || this.claim(packageName, outer) ? [] : [packageName]), outer, ...nested].join(".");
  }

  private claim(packageName: string, simpleName: string): boolean {
    const className = `${packageName}.${simpleName}`;
    const near = this.inScope.get(simpleName);
    const meaning = near?.includes("$") ? near : this.meanings.get(simpleName);
    if (meaning) return meaning === className;
    const isUsed = this.words.has(simpleName);
    const isCovered = this.wildcards.includes(`${packageName}.*`) && !near;
    const hasRival = this.wildcards.some((name) => name !== `${packageName}.*` && !HARMLESS_WILDCARDS.test(name));
    const isSeen =
      packageName === this.source.packageName || (packageName === "java.lang" && !near) || (isCovered && !hasRival);
    if (!isSeen && isUsed)
      return isCovered && new RegExp(`@${simpleName}\\b`).test(this.source.code) && !this.hasTwin(className);
    this.meanings.set(simpleName, className);
    if (!isSeen) this.added.push(className);
    return true;
  }

  /** JPA and Hibernate share some names. */
  private hasTwin(className: string): boolean {
    const twin = className.startsWith("org.hibernate.") ? /\.persistence\.\*$/ : /^org\.hibernate\.annotations\.\*$/;
    return this.wildcards.some((name) => twin.test(name));
  }
}
