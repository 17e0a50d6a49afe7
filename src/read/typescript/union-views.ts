import type { Symbol as TsSymbol } from "typescript";
import { ts } from "./compiler.js";
import { isInlineObject, resolve, type Scope } from "./forms.js";
import { argumentNodes, fromNode, presentParts, type Written } from "./written.js";

/**
 * The named union that `Partial<Route>` or `Pick<Route, "id">` shows a part of. The checker spreads such a type over
 * the union's members, and none of the results is a type that anyone declared.
 */
export function viewedUnion(scope: Scope, written: Written, parts: Written[]): Written | undefined {
  const { node } = written;
  if (!scope.libraries.knowsPackages || !node || ts.isUnionTypeNode(node)) return undefined;
  const subjects = (ts.isIntersectionTypeNode(node) ? node.types : [node]).map((part) => subjectOf(scope, part));
  const [first] = subjects;
  if (!first || subjects.some((subject) => subject?.symbol !== first.symbol)) return undefined;
  const namesIn = ({ type }: Written): string[] =>
    presentParts(type).flatMap((part) => part.getProperties().map(({ name }) => name));
  const known = new Set(namesIn(first.written));
  const present = parts.filter(({ type }) => presentParts(type).length > 0);
  const isView = (part: Written): boolean =>
    isInlineObject(resolve(scope, part).form) && namesIn(part).every((name) => known.has(name));
  return present.length > 1 && present.every(isView) ? first.written : undefined;
}

/** The named union that is the first argument, or the first argument's, and so on. */
function subjectOf(scope: Scope, node: Written["node"]): { written: Written; symbol: TsSymbol } | undefined {
  const argument = argumentNodes(node)?.[0];
  if (!argument) return undefined;
  const written = fromNode(scope.checker, argument);
  const { form } = resolve(scope, written);
  const isUnion = form.is === "named" && scope.kindOf(form.symbol) === "union";
  return isUnion ? { written, symbol: form.symbol } : subjectOf(scope, argument);
}
