/** The decorators of ORMs, as annotations named `package#Decorator`. */
import type { Declaration, Decorator, Expression, TypeChecker } from "typescript";
import type { AnnotationValue, AnnotationValues } from "../../../model/graph/vocabulary.js";
import { setOwn } from "../../../support/collections.js";
import { ts } from "../compiler.js";
import { constantOf, withoutAssertions } from "../constants.js";
import { referenceName, symbolAt } from "../written.js";
import { originOfImport, originOfSymbol } from "./origins.js";

const ORM_PACKAGE = /^(typeorm|sequelize-typescript|@mikro-orm(?=\/))/;
/** How many constants may lead to one another. */
const MAX_CONSTANTS = 4;

/** An annotation has the decorator's options, and its other arguments under `value`. */
export function ormAnnotationsOf(
  checker: TypeChecker,
  declarations: readonly Declaration[],
): Record<string, AnnotationValues> | undefined {
  const decorators = declarations.flatMap((node) => (ts.canHaveDecorators(node) && ts.getDecorators(node)) || []);
  const found = decorators.flatMap((decorator) => annotationOf(checker, decorator));
  if (declarations.some((node) => isForeignKey(checker, node))) found.push(["sequelize#ForeignKey", {}]);
  return found.length > 0 ? Object.fromEntries(found) : undefined;
}

/** Sequelize marks one by its type. */
function isForeignKey(checker: TypeChecker, node: Declaration): boolean {
  const name = ts.isPropertyDeclaration(node) && node.type ? referenceName(node.type) : undefined;
  if (!name?.getText().endsWith("ForeignKey")) return false;
  return /^@?sequelize(\/core)?$/.test(originOfImport(checker, name)?.package ?? "");
}

function annotationOf(checker: TypeChecker, { expression }: Decorator): [string, AnnotationValues][] {
  const name = ts.isCallExpression(expression) ? expression.expression : expression;
  const symbol = symbolAt(checker, name);
  const origin = (symbol && originOfSymbol(symbol)) ?? originOfImport(checker, name);
  const orm = origin && ORM_PACKAGE.exec(origin.package)?.[0];
  if (!origin || !orm || !(origin.package === orm || orm.startsWith("@"))) return [];
  const values: AnnotationValues = {};
  const others: AnnotationValue[] = [];
  for (const argument of ts.isCallExpression(expression) ? expression.arguments : []) {
    const value = argumentValue(checker, argument);
    if (typeof value === "object" && !Array.isArray(value)) Object.assign(values, value);
    else others.push(value);
  }
  if (others.length > 0) values.value = others;
  return [[`${orm}#${origin.name}`, values]];
}

/**
 * `() => Boat` gives the option `target`, and `(boat) => boat.home` the option `member`. What only running the code
 * would give is stood for by its text, after an equals sign.
 */
function argumentValue(checker: TypeChecker, argument: Expression, depth = 0): AnnotationValue {
  const node = withoutAssertions(argument);
  if (ts.isObjectLiteralExpression(node)) {
    const values: AnnotationValues = {};
    for (const property of node.properties) {
      const key = property.name && !ts.isComputedPropertyName(property.name) ? property.name.text : "...";
      const value = ts.isPropertyAssignment(property) && argumentValue(checker, property.initializer, depth);
      setOwn(values, key, ts.isPropertyAssignment(property) ? value : `=${key}`);
    }
    return values;
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements.map((item) => argumentValue(checker, item, depth));
  if (ts.isArrowFunction(node) && ts.isIdentifier(node.body)) return { target: node.body.text };
  if (ts.isArrowFunction(node) && node.parameters.length === 1 && ts.isPropertyAccessExpression(node.body)) {
    return { member: node.body.name.text };
  }
  const constant = constantOf(checker, node);
  if (constant !== undefined && typeof constant !== "object") return constant;
  const declaration = ts.isIdentifier(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
  const isConstant = declaration && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  const initializer = isConstant && ts.isVariableDeclaration(declaration) && declaration.initializer;
  if (initializer && depth < MAX_CONSTANTS) return argumentValue(checker, initializer, depth + 1);
  return `=${node.getText().replace(/\s+/g, " ")}`;
}
