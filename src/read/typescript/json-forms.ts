/** The JSON form of values that are no scalar, reference or collection. Their shape stays opaque. */
import type { TupleType, Type, TypeReference } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { mergeAlternatives } from "./alternatives.js";
import { ts } from "./compiler.js";
import type { Reading } from "./reading.js";
import { admitsNull, fromNode, isAny, type Written } from "./written.js";

const WITHOUT_DECLARATION = ts.TypeFlags.ESSymbol | ts.TypeFlags.NonPrimitive;

export function jsonFormOf(reading: Reading, written: Written, read: (part: Written) => ValueSchema): ValueSchema {
  const { type } = written;
  if (isAny(type) || type.flags & ts.TypeFlags.Unknown) return { "x-ts-type": "any" };
  if (admitsNull(type)) return reading.plain.of(reading.checker.getNullType());
  if (type.flags & WITHOUT_DECLARATION) return reading.plain.of(type);
  if (isTuple(reading, type)) return reading.plain.tupleOf(written) ?? tupleOf(reading, type, written, read);
  if (!(type.flags & ts.TypeFlags.Object) || type.aliasTypeArguments) return {};
  const isNamespace = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Module && !type.isClassOrInterface();
  return isNamespace || type.getProperties().length === 0 ? { type: "object" } : {};
}

type Tuple = TypeReference & { target: TupleType };

function isTuple({ checker }: Reading, type: Type): type is Tuple {
  return checker.isTupleType(type);
}

function tupleOf(reading: Reading, tuple: Tuple, written: Written, read: (part: Written) => ValueSchema): ValueSchema {
  const { elementFlags, fixedLength, minLength } = tuple.target;
  const elements = elementsOf(reading, tuple, written).map((element, index) =>
    (elementFlags[index] ?? 0) & ts.ElementFlags.Variadic ? {} : read(element),
  );
  // JSON Schema counts positions from the start only, so what follows a rest element may stand anywhere in the rest.
  const [fixed, rest] = [elements.slice(0, fixedLength), elements.slice(fixedLength)];
  const frame: ValueSchema = {
    type: "array",
    minItems: minLength,
    ...(rest.length === 0 && { maxItems: fixedLength }),
  };
  if (rest.length === 0) return fixed.length > 0 ? { ...frame, items: fixed } : frame;
  const others = mergeAlternatives(rest);
  return fixed.length > 0 ? { ...frame, items: fixed, additionalItems: others } : { ...frame, items: others };
}

function elementsOf({ checker }: Reading, tuple: Tuple, { node }: Written): Written[] {
  const types = checker.getTypeArguments(tuple).slice(0, tuple.target.elementFlags.length);
  const nodes = node && ts.isTupleTypeNode(node) && node.elements.length === types.length ? node.elements : [];
  return types.map((type, index) => {
    const element = nodes[index];
    if (!element) return { type };
    const isWrapped = ts.isNamedTupleMember(element) || ts.isOptionalTypeNode(element) || ts.isRestTypeNode(element);
    const inner = isWrapped ? element.type : element;
    const isRest = ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken);
    const written = fromNode(checker, inner);
    if (!isRest) return written;
    return written.node && ts.isArrayTypeNode(written.node) ? fromNode(checker, written.node.elementType) : { type };
  });
}
