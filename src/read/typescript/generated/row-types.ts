/** Aliases that query builders derive from the description of a table. */
import type { Symbol as TsSymbol, Type, TypeChecker, TypeNode } from "typescript";
import type { AnnotationValues } from "../../../model/graph/vocabulary.js";
import { ts } from "../compiler.js";
import { aliasDeclarationOf } from "../declarations.js";
import { originOfImport, originOfSymbol } from "../libraries/origins.js";
import { argumentNodes, referenceName, symbolAt } from "../written.js";

const QUERY_TYPES: ReadonlyMap<string, string> = new Map([
  ["kysely Selectable", "select"],
  ["kysely Insertable", "insert"],
  ["kysely Updateable", "update"],
  ["drizzle-orm InferInsertModel", "insert"],
  ["drizzle-orm $inferInsert", "insert"],
]);

function helperOf(checker: TypeChecker, node: TypeNode): string | undefined {
  const name = ts.isTypeQueryNode(node) ? node.exprName : referenceName(node);
  const symbol = symbolAt(checker, name);
  const origin = symbol ? originOfSymbol(symbol) : name && originOfImport(checker, name);
  return origin && `${origin.package} ${origin.name}`;
}

/** The statement whose rows the alias describes, where another type describes the table itself. */
export function statementOf(checker: TypeChecker, symbol: TsSymbol): string | undefined {
  const node = aliasDeclarationOf(symbol)?.type;
  return node && QUERY_TYPES.get(helperOf(checker, node) ?? "");
}

export interface DrizzleTable {
  table: AnnotationValues;
  columns: Map<string, AnnotationValues>;
}

/** What the table behind `typeof users.$inferSelect` or `InferSelectModel<typeof users>` states. */
export function drizzleTableOf(checker: TypeChecker, symbol: TsSymbol): DrizzleTable | undefined {
  const node = aliasDeclarationOf(symbol)?.type;
  if (!node || !/^drizzle-orm (InferSelectModel|\$inferSelect)$/.test(helperOf(checker, node) ?? "")) return undefined;
  const given =
    ts.isTypeQueryNode(node) && ts.isQualifiedName(node.exprName) ? node.exprName.left : argumentNodes(node)?.[0];
  const member = (type: Type | undefined, name: string): Type | undefined => {
    const property = type?.getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  const literals = (type: Type | undefined, names: string[]): AnnotationValues => {
    const values: AnnotationValues = {};
    for (const name of names) {
      const value = member(member(type, "_"), name);
      if (value?.isStringLiteral() || value?.isNumberLiteral()) values[name] = value.value;
      else if (
        value &&
        checker.isTypeAssignableTo(value, checker.getTrueType()) &&
        value.flags & ts.TypeFlags.BooleanLiteral
      )
        values[name] = true;
    }
    return values;
  };
  const table = given && checker.getTypeAtLocation(given);
  const columns = member(member(table, "_"), "columns");
  const facts = ["name", "columnType", "length", "isPrimaryKey", "hasDefault"];
  return {
    table: literals(table, ["name", "schema"]),
    columns: new Map(columns?.getProperties().map(({ name }) => [name, literals(member(columns, name), facts)])),
  };
}
