import type { AnnotationValue, AnnotationValues } from "../../../model/graph/vocabulary.js";
import { only, setOwn } from "../../../support/collections.js";
import { type Annotation, spell } from "../java-class.js";
import { type ClassBytes, MalformedClass } from "./class-bytes.js";
import { fieldType } from "./signatures.js";

const DEEPEST_VALUE = 200;
const FIELD_TYPE = 0x13;
const RETURN_TYPE = 0x14;
const INTO_NESTED_TYPE = 1;

/** The size of what follows each kind of target that a class, a field or a method can have (JVMS 4.7.20.1). */
const TARGET_SIZES: Readonly<Record<number, number>> = { 0: 1, 1: 1, 16: 2, 17: 2, 18: 2, 22: 1, 23: 2 };

export function readAnnotations(input: ClassBytes): Annotation[] {
  const annotations: Annotation[] = [];
  for (let count = input.u2(); count > 0; count--) annotations.push(readAnnotation(input, 0));
  return annotations;
}

/** The annotations on the whole type of a field or of a method's result, and not on an element or an argument. */
export function readTypeAnnotations(input: ClassBytes): Annotation[] {
  const annotations: Annotation[] = [];
  for (let count = input.u2(); count > 0; count--) {
    const target = input.u1();
    input.at += TARGET_SIZES[target] ?? 0;
    let isOfWholeType = target === FIELD_TYPE || target === RETURN_TYPE;
    for (let steps = input.u1(); steps > 0; steps--) {
      if (input.u2() >> 8 !== INTO_NESTED_TYPE) isOfWholeType = false;
    }
    const annotation = readAnnotation(input, 0);
    if (isOfWholeType) annotations.push(annotation);
  }
  return annotations;
}

function readAnnotation(input: ClassBytes, depth: number): Annotation {
  const name = spell(fieldType(input.text(input.u2())));
  const values: AnnotationValues = {};
  for (let count = input.u2(); count > 0; count--) setOwn(values, input.text(input.u2()), readValue(input, depth + 1));
  return { name, values };
}

function readValue(input: ClassBytes, depth: number): AnnotationValue {
  if (depth > DEEPEST_VALUE) throw new MalformedClass(`an annotation is nested more than ${DEEPEST_VALUE} levels deep`);
  const tag = String.fromCharCode(input.u1());
  switch (tag) {
    case "@":
      return readAnnotation(input, depth).values;
    case "c":
      return spell(fieldType(input.text(input.u2())));
    case "e":
      input.at += 2;
      return input.text(input.u2());
    case "[": {
      const items: AnnotationValue[] = [];
      for (let count = input.u2(); count > 0; count--) items.push(readValue(input, depth + 1));
      return only(items) ?? items;
    }
    default:
      return constantOf(input, input.u2(), tag);
  }
}

/** A constant as the type of `descriptor`: the pool stores a boolean and a character as integers. */
export function constantOf(input: ClassBytes, index: number, descriptor: string): string | number | boolean {
  const value = input.literal(index);
  if (descriptor === "Z") return value !== 0;
  return descriptor === "C" ? String.fromCharCode(Number(value)) : value;
}
