import type { Catalog } from "../catalog.js";
import { type JavaClass, NONE, supertypesOf } from "../java-class.js";
import type { DeclaredClasses } from "./declared.js";
import { isKnownPackage, isKnownType, knownJdkPackages } from "./known-types.js";
import { type ClassSyntax, lastSegment, MODULE_IMPORT, qualifierOf, qualify, type SourceFile } from "./syntax.js";

/** Where a name is written: inside a class, or at the top of a file. */
export interface NameScope {
  source: SourceFile;
  type: ClassSyntax | undefined;
}

/** A private member has no binary name here: it is not inherited, but it hides an ancestor's. */
type MemberType = [simpleName: string, binaryName: string | undefined];
type MemberTypes = ReadonlyMap<MemberType[0], MemberType[1]>;
const NO_MEMBERS: MemberTypes = new Map();
const MAP_MEMBERS: MemberTypes = new Map([
  ["Entry", "java.util.Map$Entry"],
  ["SimpleEntry", "java.util.AbstractMap$SimpleEntry"],
]);
const JDK_MAP = /^java\.util\..*Map$/;

/** Finds the class that a name in a source means, in the order of the Java Language Specification (6.4.1). */
export class TypeNames {
  private readonly members = new Map<string, MemberTypes>();
  private readonly supertypes = new Map<string, readonly string[]>();
  /** The classes whose supertypes are being resolved. An import may lead from there back to the class itself. */
  private readonly inHeader = new Set<string>();
  private readonly sourcePackages: ReadonlySet<string>;
  private readonly inputNames: ReadonlySet<string>;

  constructor(
    readonly declared: DeclaredClasses,
    private readonly catalog: Catalog,
  ) {
    this.sourcePackages = new Set([...declared.inputs.values()].map(({ source }) => source.packageName));
    const inputs = [...catalog.inputs.values(), ...[...declared.inputs.values()].map(({ type }) => type)];
    this.inputNames = new Set(inputs.map(({ simpleName }) => simpleName));
  }

  /** A quick test that spares resolving the names of libraries' classes. */
  mayBeInput(written: string): boolean {
    return this.inputNames.has(lastSegment(written));
  }

  /** The binary name of a class, or the likeliest one where the class is not to be found. */
  resolve(written: string, scope: NameScope): string {
    const [first = "", ...rest] = written.split(".");
    const found = this.inClasses(first, scope) ?? this.inFile(first, scope.source);
    if (found) return this.nestedIn(found, rest);
    if (rest.length > 0 && !/^\p{Lu}/u.test(first)) return this.ofQualified(written);
    return this.nestedIn(this.likeliest(first, scope.source), rest);
  }

  /** The binary name for a fully qualified one, which spells a nested class with a dot too. */
  ofQualified(name: string): string {
    const segments = name.split(".");
    let last = segments.findIndex((_, at) => at > 0 && this.exists(segments.slice(0, at + 1).join(".")));
    if (last < 0) last = segments.findIndex((segment) => /^\p{Lu}/u.test(segment));
    return last < 0 ? name : this.nestedIn(segments.slice(0, last + 1).join("."), segments.slice(last + 1));
  }

  compiled(name: string): JavaClass | undefined {
    return this.declared.has(name) ? undefined : this.catalog.find(name);
  }

  supertypesOf(name: string): readonly string[] {
    const known = this.supertypes.get(name);
    if (known || this.inHeader.has(name)) return known ?? NONE;
    this.inHeader.add(name);
    const names = this.readSupertypes(name);
    this.inHeader.delete(name);
    this.supertypes.set(name, names);
    return names;
  }

  private readSupertypes(name: string): readonly string[] {
    const declared = this.declared.get(name);
    if (!declared) {
      const compiled = this.compiled(name);
      return compiled ? supertypesOf(compiled).map((type) => type.name) : NONE;
    }
    const { source, type } = declared;
    const written = type.superclass ? [type.superclass, ...type.interfaces] : type.interfaces;
    return written.map((supertype) => this.resolve(supertype.name, { source, type: type.outer }));
  }

  private exists(name: string): boolean {
    return this.declared.has(name) || isKnownType(name) || this.catalog.find(name) !== undefined;
  }

  private isPublic(name: string): boolean {
    const declared = this.declared.get(name)?.type.modifiers.keywords.has("public");
    return declared ?? (isKnownType(name) || this.catalog.find(name)?.isPublic === true);
  }

  private nestedIn(outer: string, path: string[]): string {
    return path.reduce((owner, name) => this.memberType(owner, name) ?? `${owner}$${name}`, outer);
  }

  private inClasses(name: string, scope: NameScope): string | undefined {
    for (let type = scope.type; type; type = type.outer) {
      const found = this.memberType(type.name, name);
      if (found) return found;
    }
    return undefined;
  }

  private inFile(name: string, source: SourceFile): string | undefined {
    const single = source.imports.filter((it) => !it.isWildcard && lastSegment(it.name) === name);
    for (const { isStatic, name: imported } of single) {
      const found = isStatic
        ? this.memberType(this.ofQualified(qualifierOf(imported)), name)
        : this.ofQualified(imported);
      if (found) return found;
    }
    const sibling = qualify(source.packageName, name);
    if (this.exists(sibling)) return sibling;
    for (const container of wildcardsOf(source)) {
      if (this.isPublic(`${container}.${name}`)) return `${container}.${name}`;
      const member = isKnownPackage(container) ? undefined : this.memberType(this.ofQualified(container), name);
      if (member) return member;
    }
    return undefined;
  }

  /** A missing class is in the one imported package that could not be searched, or with none in the file's own. */
  private likeliest(name: string, source: SourceFile): string {
    const imported = source.imports.find((it) => !it.isWildcard && lastSegment(it.name) === name);
    if (imported) return this.ofQualified(imported.name);
    const [only, another] = source.imports
      .filter((it) => it.isWildcard && !it.isStatic && it.name !== MODULE_IMPORT)
      .filter((it) => !isKnownPackage(it.name) && !this.sourcePackages.has(it.name));
    if (another) return name;
    return only ? this.ofQualified(`${only.name}.${name}`) : qualify(source.packageName, name);
  }

  private memberType(owner: string, name: string): string | undefined {
    const own = this.declared.get(owner)?.type.members.find((member) => member.simpleName === name);
    if (own) return own.name;
    return this.inHeader.has(owner) ? undefined : this.inheritableTypes(owner).get(name);
  }

  /** The member types that a class passes on, its own and its ancestors'. */
  private inheritableTypes(start: string): MemberTypes {
    const known = this.members.get(start);
    if (known) return known;
    const path = [start];
    const entered = new Set(path);
    for (let name = path.at(-1); name !== undefined; name = path.at(-1)) {
      const parents = this.supertypesOf(name);
      const next = parents.find((parent) => !this.members.has(parent) && !entered.has(parent));
      if (next !== undefined) {
        path.push(next);
        entered.add(next);
        continue;
      }
      const inherited = parents.map((parent) => this.members.get(parent) ?? NO_MEMBERS).reverse();
      const tables = [...inherited, this.ownTypes(name)].filter((table) => table.size > 0);
      this.members.set(name, tables.length > 1 ? new Map(tables.flatMap((it) => [...it])) : (tables[0] ?? NO_MEMBERS));
      path.pop();
    }
    return this.members.get(start) ?? NO_MEMBERS;
  }

  private ownTypes(owner: string): MemberTypes {
    if (JDK_MAP.test(owner) && !this.declared.has(owner)) return MAP_MEMBERS;
    const members = this.declared.get(owner)?.type.members;
    const entries =
      members?.map((it): MemberType => [it.simpleName, it.modifiers.keywords.has("private") ? undefined : it.name]) ??
      this.compiled(owner)?.memberTypes.map((name): MemberType => [name, `${owner}$${name}`]);
    return entries?.length ? new Map(entries) : NO_MEMBERS;
  }
}

/** The packages and classes whose members a file imports on demand. */
function wildcardsOf(source: SourceFile): string[] {
  const written = source.imports.filter((it) => it.isWildcard).map((it) => it.name);
  return [...written, "java.lang", ...(written.includes(MODULE_IMPORT) ? knownJdkPackages() : NONE)];
}
