import type { Program, SourceFile, Symbol as TsSymbol } from "typescript";
import type { TypeSchema } from "../../model/graph/vocabulary.js";
import { append } from "../../support/collections.js";
import { attempt, type Diagnostic, HbmgenError } from "../../support/diagnostics.js";
import { HeapBudget } from "../heap-budget.js";
import type { ReaderContext, ReaderResult, ReadType } from "../reader.js";
import type { Entry } from "./catalog.js";
import { compilerPath, isInPackage, isLibrary, isStackOverflow, ts } from "./compiler.js";
import { aliasDeclarationOf, basesFirst, declarationsOf, declaredIn } from "./declarations.js";
import { formOf } from "./forms.js";
import { schemaName, withSchemas } from "./generated/openapi.js";
import { isPrismaFile, prismaModels } from "./generated/prisma.js";
import { applyNames, type Name, nameTypes } from "./ids.js";
import { realPath } from "./modules.js";
import { pathsIn, syntaxErrorIn, unresolvedProblems } from "./problems.js";
import { Reading } from "./reading.js";
import { SourceCache } from "./sources.js";
import { noteConstructor, reopenHierarchies, schemaOf } from "./type-schemas.js";
import { Workspace } from "./workspace.js";
import { fromNode, symbolAt } from "./written.js";

/** The types that `files` (absolute paths) declare, and those that they reach. None of their code is run. */
export function readTypeScript(files: string[], context: ReaderContext): ReaderResult {
  const inputs = new Set(files.map((file) => realPath(compilerPath(file))).sort());
  const kept = context.cache?.get("typescript");
  const cache = kept instanceof SourceCache ? kept : new SourceCache();
  context.cache?.set("typescript", cache);

  const diagnostics: Diagnostic[] = [];
  const workspace = new Workspace([...inputs], cache, diagnostics);
  workspace.load([...inputs], context.onProgress);
  const read = (): Pass | undefined =>
    attempt(diagnostics, () => readProgram(workspace.createProgram(), inputs, context));
  const first = read();
  // Global declarations are many and seldom needed, so they are loaded only once a name is missing.
  const pass = first?.wantsGlobals && workspace.loadGlobals() ? read() : first;
  cache.keepOnly(workspace.sources);
  return {
    types: pass?.types ?? [],
    diagnostics: [...diagnostics, ...(pass?.diagnostics ?? [])],
    dependencies: workspace.dependencies(),
  };
}

export interface Pass {
  types: ReadType[];
  diagnostics: Diagnostic[];
  /** Some name was not found that a global declaration could supply. */
  wantsGlobals: boolean;
}

function readProgram(program: Program, inputs: ReadonlySet<string>, context: ReaderContext): Pass {
  const checker = guarded(undefined, () => program.getTypeChecker());
  const { knownTypes = true } = context;
  const files = program.getSourceFiles();
  const fromPrisma = new Set(files.filter((file) => knownTypes && isPrismaFile(file)).map(({ fileName }) => fileName));
  const reading = new Reading(checker, new Set([...inputs].filter((path) => !fromPrisma.has(path))), context);
  const isSound = (file: SourceFile): boolean => !syntaxErrorIn(program, file);
  const own = files.filter((file) => inputs.has(file.fileName) || !(isLibrary(file) || isInPackage(file.fileName)));
  const declared = new Map(
    own.map((file) => [
      file,
      (knownTypes ? withSchemas(file) : file.statements).flatMap((node) => declaredIn(checker, node)),
    ]),
  );
  for (const [file, symbols] of declared) {
    const isInput = inputs.has(file.fileName);
    if (fromPrisma.has(file.fileName)) {
      const models = isInput ? prismaModels(checker, symbols) : [];
      for (const model of models) reading.requested.add(model);
      declared.set(file, models);
    } else
      declared.set(
        file,
        symbols.map((symbol) => adoptSchema(reading, symbol, isInput)),
      );
  }
  const symbols = new Set([...declared.values()].flat());
  for (const symbol of symbols) append(reading.declared, symbol.name, symbol);
  prepare(reading, [...symbols]);
  for (const [file, symbols] of declared) {
    if (!inputs.has(file.fileName) || !isSound(file)) continue;
    if (knownTypes && reading.storing.obeysHints) findAuxiliaries(reading, symbols);
    for (const symbol of symbols) if (!reading.auxiliaries.has(symbol)) addInput(reading, symbol);
  }

  const read: ReadType[] = [];
  const schemas = new Map<Entry, TypeSchema>();
  const budget = new HeapBudget();
  const readNew = (): void => {
    for (const entry of reading.catalog.entries()) {
      if (schemas.has(entry)) continue;
      const schema = guarded(entry.file, () => schemaOf(reading, entry));
      budget.takeType(Object.keys(schema.properties ?? {}).length);
      schemas.set(entry, schema);
      read.push({ schema, file: entry.file });
    }
  };
  readNew();
  addConfigured(reading);
  readNew();
  const pathTo = pathsIn(schemas);
  reopenHierarchies(reading, read);
  const entries = [...reading.catalog.entries()];
  const nameOf = lookUp(nameTypes(entries));
  for (const { schema } of read) applyNames(schema, nameOf);

  const used = new Set([...inputs, ...entries.filter(({ aside }) => !aside).map(({ file }) => file)]);
  const syntaxErrors = files.flatMap((file) => (used.has(file.fileName) && syntaxErrorIn(program, file)) || []);
  const distinct = new Map(reading.diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
  return {
    types: read,
    diagnostics: [
      ...syntaxErrors,
      ...unresolvedProblems(reading.affected, nameOf, pathTo),
      ...distinct.values(),
      ...reading.kinds.libraries.unusedSettings(),
    ],
    wantsGlobals: reading.affected.some(({ failure }) => !failure.specifier?.startsWith(".")),
  };
}

/** `type Kitty = components["schemas"]["Cat"]` is that schema, under the alias's name. */
function adoptSchema(reading: Reading, symbol: TsSymbol, isInput: boolean): TsSymbol {
  const alias = aliasDeclarationOf(symbol);
  const schema =
    alias && ts.isTypeAliasDeclaration(alias) ? symbolAt(reading.checker, schemaName(alias.type)) : undefined;
  if (!schema || !reading.kinds.libraries.knowsPackages) return symbol;
  if (!reading.namers.has(schema)) reading.namers.set(schema, symbol);
  if (isInput) reading.requested.add(schema);
  return schema;
}

/** Works out, bases first, all that depends on a type's bases. */
function prepare(reading: Reading, symbols: TsSymbol[]): void {
  for (const symbol of basesFirst(reading.checker, symbols)) {
    guarded(symbol.declarations?.[0]?.getSourceFile().fileName, () => {
      reading.checker.getDeclaredTypeOfSymbol(symbol);
      reading.kinds.kindOf(symbol);
      noteConstructor(reading, symbol);
      reading.isOrmClass(symbol);
    });
  }
}

/** Beside an ORM's classes, a plain type is read only if they need it, or if a tag asks for it. */
function findAuxiliaries(reading: Reading, symbols: TsSymbol[]): void {
  if (!symbols.some((symbol) => reading.isOrmClass(symbol))) return;
  for (const symbol of symbols) {
    const isDecorated = reading.isOrmClass(symbol) || reading.decorators.of(declarationsOf(symbol)) !== undefined;
    if (isDecorated || reading.storing.configured.has(symbol.name)) continue;
    if (!reading.commentOf(symbol)?.tags.has("entity")) reading.auxiliaries.add(symbol);
  }
}

function addInput(reading: Reading, symbol: TsSymbol): void {
  if (reading.kinds.kindOf(symbol)) {
    reading.entryOf(symbol, false);
    return;
  }
  const alias = aliasDeclarationOf(symbol);
  const form = alias && !alias.typeParameters && formOf(reading.kinds, fromNode(reading.checker, alias.type));
  if (form && form.is === "unresolved") reading.affected.push({ failure: form.failure, subject: symbol.name });
}

/** A setting may name a type that only a member which is not stored reaches. */
function addConfigured(reading: Reading): void {
  const known = new Set([...reading.catalog.declared.values()].map(({ name }) => name));
  for (const name of reading.storing.configured) {
    const symbols = known.has(name) ? [] : (reading.declared.get(name) ?? []);
    for (const symbol of symbols) if (reading.kinds.kindOf(symbol)) reading.entryOf(symbol, true);
  }
}

function lookUp(names: ReadonlyMap<string, Name>): (key: string) => Name {
  return (key) => {
    const name = names.get(key);
    if (!name) throw new Error(`The type ${key} was given no name`);
    return name;
  };
}

/** After an overflow the checker's state cannot be trusted, so the pass ends. */
function guarded<T>(file: string | undefined, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw new HbmgenError({
      code: "too-deep",
      message: "A type is nested, aliased or re-exported more deeply than the TypeScript compiler can follow.",
      fix: "Shorten the chain, or leave its files out of the inputs.",
      file,
    });
  }
}
