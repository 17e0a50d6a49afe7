import type { Declaration, Type, TypeChecker } from "typescript";
import { compareText } from "../../support/collections.js";
import { ts } from "./compiler.js";
import { argumentNodes, compareDeclarations, fromNode, partsOf, presentParts, type Written } from "./written.js";

/** The alternatives of a computed union. In `Maybe<Pet>`, the alternatives that came from `Pet` are `Pet` again. */
export function unionParts(checker: TypeChecker, { type, node }: Written): Written[] {
  const remaining = new Set(partsOf(type));
  const kept = (argumentNodes(node) ?? [])
    .map((argument) => fromNode(checker, argument))
    .filter((argument) => {
      const parts = partsOf(argument.type);
      return parts.every((part) => remaining.has(part)) && parts.every((part) => remaining.delete(part));
    });
  const others = [...remaining].sort((a, b) => compareTypes(checker, a, b));
  return [...kept, ...others.map((part) => ({ type: part }))];
}

function compareTypes(checker: TypeChecker, a: Type, b: Type): number {
  if (a.isNumberLiteral() && b.isNumberLiteral()) return a.value - b.value;
  const bySource = compareDeclarations(declarationOf(a), declarationOf(b));
  return bySource || compareText(checker.typeToString(a), checker.typeToString(b));
}

function declarationOf(type: Type): Declaration | undefined {
  return (type.isIntersection() ? type.types.at(-1) : type)?.getSymbol()?.declarations?.[0];
}

/** The first property that has a different literal in each alternative. */
export function discriminatorOf(checker: TypeChecker, parts: Written[]): string | undefined {
  const types = parts.flatMap(({ type }) => presentParts(type));
  if (!types.every((type) => type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
  const properties = types[0]?.getProperties() ?? [];
  return properties
    .toSorted((a, b) => compareDeclarations(a.declarations?.[0], b.declarations?.[0]))
    .map(({ name }) => name)
    .find((name) => {
      const labels = types.map((type) => labelsOf(checker, type, name));
      const all = labels.flat();
      return labels.every(({ length }) => length > 0) && new Set(all).size === all.length;
    });
}

/** The literals that a property can hold, as words; none if it can hold anything else. */
export function labelsOf(checker: TypeChecker, type: Type, name: string): string[] {
  const property = type.getProperty(name);
  const parts = property ? partsOf(checker.getTypeOfSymbol(property)) : [];
  if (!parts.every((part) => part.flags & ts.TypeFlags.Literal)) return [];
  const label = (part: Type): string =>
    part.getSymbol()?.name ?? (part.isStringLiteral() ? part.value : checker.typeToString(part));
  return parts.map(label).sort();
}
