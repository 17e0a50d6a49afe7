import type { Node, Symbol as TsSymbol, TypeChecker } from "typescript";
import type { LibraryTypes as Configured } from "../../../model/settings/library-types.js";
import { ownValue } from "../../../support/collections.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import type { ReaderContext } from "../../reader.js";
import { isLibrary, ts } from "../compiler.js";
import { KNOWN_TYPES, type KnownType, knownType } from "./known-types.js";
import { type Origin, originOfImport, originOfSymbol, withoutFork } from "./origins.js";

export type Knowledge = Pick<ReaderContext, "libraryTypes" | "knownTypes">;

/** Says what a type from a dependency is: a known wrapper or value, plain data, or an open question. */
export class LibraryTypes {
  /** False where only the `libraryTypes` setting counts. */
  readonly knowsPackages: boolean;
  private readonly configured: Configured;
  private readonly bySymbol: Map<TsSymbol, KnownType | undefined> = new Map();
  private readonly used: Set<string> = new Set();

  constructor(
    private readonly checker: TypeChecker,
    { libraryTypes = {}, knownTypes = true }: Knowledge,
    private readonly isInput: (symbol: TsSymbol) => boolean,
  ) {
    this.configured = libraryTypes;
    this.knowsPackages = knownTypes;
  }

  /** Undefined for a type whose members are to be read. */
  of(symbol: TsSymbol): KnownType | undefined {
    const known = this.entryOf(symbol);
    return known?.is === "data" ? undefined : known;
  }

  /** For a name whose package is not installed. */
  ofImport(name: Node): KnownType | undefined {
    const origin = originOfImport(this.checker, name);
    const known = origin && this.lookUp(origin);
    return known?.is === "data" ? undefined : known;
  }

  /** The package of a type that has methods, and of which nothing else is known. */
  openQuestion(symbol: TsSymbol): string | undefined {
    const origin = originOfSymbol(symbol);
    const isOpen = origin && !this.isInput(symbol) && !this.entryOf(symbol) && this.hasMethods(symbol);
    return isOpen ? origin.package : undefined;
  }

  /** A warning for each entry of the setting that no type of the model met. */
  unusedSettings(): Diagnostic[] {
    return Object.entries(this.configured).flatMap(([from, names]) =>
      Object.keys(names)
        .filter((name) => !this.used.has(`${from} ${name}`))
        .map((name) => ({
          severity: "warning",
          code: "unused-library-type",
          message: `"libraryTypes" names ${name} of "${from}", and the model uses no such type.`,
          fix: "Give the name that the type is declared with, under the package that declares it.",
        })),
    );
  }

  private entryOf(symbol: TsSymbol): KnownType | undefined {
    if (!(symbol.flags & ts.SymbolFlags.Type)) return undefined;
    if (!this.bySymbol.has(symbol)) {
      const origin = originOfSymbol(symbol);
      const found = origin && !this.isInput(symbol) ? this.lookUp(origin, () => this.hasMethods(symbol)) : undefined;
      this.bySymbol.set(symbol, found);
    }
    return this.bySymbol.get(symbol);
  }

  private lookUp(origin: Origin, hasMethods?: () => boolean): KnownType | undefined {
    const stated = ownValue(ownValue(this.configured, origin.package), origin.name);
    if (stated) this.used.add(`${origin.package} ${origin.name}`);
    const entry =
      stated ??
      (this.knowsPackages ? ownValue(ownValue(KNOWN_TYPES, withoutFork(origin).package), origin.name) : undefined);
    if (entry) return knownType(entry);
    return hasMethods?.() ? this.lookUp({ ...origin, name: "*" }) : undefined;
  }

  private hasMethods(symbol: TsSymbol): boolean {
    if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return false;
    const type = this.checker.getDeclaredTypeOfSymbol(symbol);
    // The methods of an array or a map that it extends are no sign of workings of its own.
    return type.getProperties().some(({ flags, declarations }) => {
      return flags & ts.SymbolFlags.Method && declarations?.some((node) => !isLibrary(node.getSourceFile()));
    });
  }
}
