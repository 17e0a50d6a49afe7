/** What only the syntax keeps of a member or a type: the names that it is written with. */
import type { Node, Symbol as TsSymbol, TypeChecker, TypeNode } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { isBuiltIn } from "./built-ins.js";
import { ts } from "./compiler.js";
import { aliasDeclarationOf } from "./declarations.js";
import { resolve } from "./forms.js";
import type { Reading } from "./reading.js";
import { argumentNodes, fromNode, isAbsent, isWrapper, referenceName, spelling, symbolAt } from "./written.js";

const MAX_STEPS = 32;

/** The aliases and brands of a string or number, or of a list of them, outermost first. */
export function aliasesOf(checker: TypeChecker, start: Node | undefined, value: ValueSchema): string[] {
  const held = value.items && !Array.isArray(value.items) ? value.items : value;
  const isScalar = [held.type].flat().some((type) => type === "string" || type === "number" || type === "integer");
  const names: string[] = [];
  let node = isScalar && !held.enum && held["x-ts-type"] !== "Date" ? start : undefined;
  for (let steps = 0; node && ts.isTypeNode(node) && steps < MAX_STEPS; steps++) {
    const { name, next } = stepInto(checker, node);
    // How an alias makes its brand says no more than its name.
    const isSpeltOut = next === undefined && names.some((each) => !each.endsWith("]"));
    if (name !== undefined && !isSpeltOut) names.push(name);
    node = next;
  }
  return names;
}

function stepInto(checker: TypeChecker, node: TypeNode): { name?: string; next?: Node } {
  if (isWrapper(node)) return { next: node.type };
  if (ts.isArrayTypeNode(node)) return { next: node.elementType };
  if (ts.isUnionTypeNode(node))
    return { next: only(node.types.filter((part) => !isAbsent(checker.getTypeFromTypeNode(part)))) };
  if (ts.isIntersectionTypeNode(node)) return { name: spelling(checker, fromNode(checker, node)) };
  if (ts.isIndexedAccessTypeNode(node)) {
    const holder = symbolAt(checker, referenceName(node.objectType));
    const index = checker.getTypeFromTypeNode(node.indexType);
    if (!holder || !index.isStringLiteral()) return {};
    const [member] = checker.getTypeFromTypeNode(node.objectType).getProperty(index.value)?.declarations ?? [];
    const next =
      member && (ts.isPropertySignature(member) || ts.isPropertyDeclaration(member)) ? member.type : undefined;
    return { name: `${holder.name}["${index.value}"]`, next };
  }
  const symbol = symbolAt(checker, referenceName(node));
  if (symbol && isBuiltIn(symbol)) return { next: argumentNodes(node)?.[0] };
  const alias = symbol && aliasDeclarationOf(symbol);
  if (!symbol || !alias) return {};
  return alias.typeParameters
    ? { name: spelling(checker, fromNode(checker, node)) }
    : { name: symbol.name, next: alias.type };
}

/** The inputs that `Pick<Order, "id">` or `Partial<Omit<Order, "id">>` takes its members from. */
export function viewedIn(reading: Reading, node: Node | undefined): TsSymbol[] {
  const argument = argumentNodes(node)?.[0];
  if (!argument) return [];
  return (ts.isIntersectionTypeNode(argument) ? argument.types : [argument]).flatMap((part) => {
    const { form } = resolve(reading.kinds, fromNode(reading.checker, part));
    if (form.is !== "named") return viewedIn(reading, part);
    return reading.isInput(form.symbol) && reading.catalog.declared.has(form.symbol) ? form.symbol : [];
  });
}
