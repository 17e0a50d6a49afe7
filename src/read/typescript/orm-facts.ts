import type { Symbol as TsSymbol } from "typescript";
import type { AnnotationValues, TypeSchema } from "../../model/graph/vocabulary.js";
import { ownValue } from "../../support/collections.js";
import { declarationsOf } from "./declarations.js";
import { prismaFields } from "./generated/prisma.js";
import { drizzleTableOf, statementOf } from "./generated/row-types.js";
import { isOfOrm } from "./libraries/decorators.js";
import type { Reading } from "./reading.js";

/** Adds what a package says of a declared type, or what it is to the package that declares it. */
export function addOrmFacts({ checker, kinds, decorators }: Reading, symbol: TsSymbol, schema: TypeSchema): void {
  const library = kinds.libraries.openQuestion(symbol);
  if (library !== undefined) schema["x-type"].library = library;
  const statement = statementOf(checker, symbol);
  if (statement !== undefined) schema["x-type"].statement = statement;

  const annotate = (name: string, members: Map<string, AnnotationValues> | undefined): void => {
    for (const [member, values] of members ?? []) {
      const property = ownValue(schema.properties, member);
      if (property) property["x-annotations"] = { [name]: values };
    }
  };
  const drizzle = drizzleTableOf(checker, symbol);
  annotate("drizzle-orm#Column", drizzle?.columns);
  annotate("@prisma#Field", prismaFields(symbol));
  const own = drizzle ? { "drizzle-orm#Table": drizzle.table } : decorators.of(declarationsOf(symbol));
  const all = [own, ...Object.values(schema.properties ?? {}).map((property) => property["x-annotations"])];
  if (own && (drizzle || all.some((each) => Object.keys(each ?? {}).some(isOfOrm)))) schema["x-annotations"] = own;
}
