// Random TypeScript types, each with its own test of whether a JSON value is of the type, and a source of such values.
import fc from "fast-check";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const text = fc.string({ unit: "binary", maxLength: 6 });
const number = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
const asJson = (value) => JSON.parse(JSON.stringify(value));
const scalar = fc.oneof(text, number, fc.boolean(), fc.constant(null));
export const anyJson = fc
  .oneof(scalar, fc.array(scalar, { maxLength: 3 }), fc.dictionary(fc.constantFrom("a", "b", "1"), scalar))
  .map(asJson);

const leaf = (spelling, accepts, values) => ({ spell: () => spelling, accepts, values });
const literals = (spelling, ...all) => leaf(spelling, (value) => all.includes(value), fc.constantFrom(...all));
const isText = (value) => typeof value === "string";
const isNumber = (value) => typeof value === "number";
const isNumberText = (value) => value !== "" && Number.isFinite(Number(value));
const isTree = (value) => isNumber(value) || (Array.isArray(value) && value.every(isTree));

export const PRELUDE = `
  enum Size { Small = 1, Large = 2 }
  enum Tone { Red = "red", Blue = "blue" }
  /** @minimum -2 @exclusiveMaximum 9 @integer */ type Digit = number;
  /** @minLength 2 @maxLength 3 */ type Short = string;
  /** @pattern ^a */ type FromA = string;
  /** @nullable */ type Optional = boolean;
  /** @minItems 1 @maxItems 2 @items.minimum 0 */ type Few = number[];
  type Tree = number | Tree[];
  interface Box<T> { value: T }
  interface Crate<T> extends Box<T[]> { label?: string }
  type Either<L, R> = { left: L } | { right: R };
`;

const LEAVES = [
  leaf("string", isText, text),
  leaf("number", isNumber, number),
  leaf("unknown", () => true, anyJson),
  literals("boolean", true, false),
  literals("null", null),
  literals("('a' | 'b')", "a", "b"),
  literals("(0 | 'a' | true)", 0, "a", true),
  literals("Size", 1, 2),
  literals("Tone", "red", "blue"),
  literals("Tone.Red", "red"),
  literals("Optional", true, false, null),
  leaf("Digit", (value) => Number.isInteger(value) && value >= -2 && value < 9, fc.integer({ min: -2, max: 8 })),
  leaf("Short", (value) => isText(value) && [2, 3].includes([...value].length), fc.constantFrom("xy", "😀😀😀")),
  leaf("FromA", (value) => isText(value) && value.startsWith("a"), fc.constantFrom("a", "abcdef")),
  leaf(
    "Few",
    (value) => Array.isArray(value) && [1, 2].includes(value.length) && value.every((n) => isNumber(n) && n >= 0),
    fc.constantFrom([0], [1.5, 2]),
  ),
  leaf("Tree", isTree, fc.constantFrom(1, [], [1, [2, [[3]]]])),
  leaf(
    `\`a.\${string}\``,
    (value) => isText(value) && value.startsWith("a."),
    fc.oneof(text, fc.constant("\n")).map((rest) => `a.${rest}`),
  ),
  leaf(
    `\`\${number}px\``,
    (value) => isText(value) && value.endsWith("px") && isNumberText(value.slice(0, -2)),
    number.map((size) => `${size}px`),
  ),
];

const few = (values) => fc.array(values, { maxLength: 2 });
const every = (type) => (value) => Array.isArray(value) && value.every(type.accepts);
const has = (value, name, type) => isObject(value) && Object.hasOwn(value, name) && type.accepts(value[name]);
const mayHave = (value, name, type) => isObject(value) && (!Object.hasOwn(value, name) || type.accepts(value[name]));
const pair = (a, b) => (value) => has(value, "a", a) && mayHave(value, "b", b);
const pairs = (a, b) => fc.record({ a: a.values, b: b.values }, { requiredKeys: ["a"] });

/** Each makes a type of two others. `declare` takes a function of a fresh name, and returns that name. */
const COMPOSITES = [
  (a) => ({ spell: (declare) => `Array<${a.spell(declare)}>`, accepts: every(a), values: few(a.values) }),
  (a, b) => ({
    spell: (declare) => `(${a.spell(declare)} | ${b.spell(declare)})`,
    accepts: (value) => a.accepts(value) || b.accepts(value),
    values: fc.oneof(a.values, b.values),
  }),
  (a, b) => ({
    spell: (declare) => `[${a.spell(declare)}, ${b.spell(declare)}?]`,
    accepts: (value) =>
      Array.isArray(value) &&
      [1, 2].includes(value.length) &&
      a.accepts(value[0]) &&
      (value.length === 1 || b.accepts(value[1])),
    values: fc.oneof(fc.tuple(a.values), fc.tuple(a.values, b.values)),
  }),
  (a, b) => ({
    spell: (declare) => `[first: ${a.spell(declare)}, ...others: ${b.spell(declare)}[]]`,
    accepts: (value) => Array.isArray(value) && value.length > 0 && a.accepts(value[0]) && every(b)(value.slice(1)),
    values: fc.tuple(a.values, few(b.values)).map(([first, others]) => [first, ...others]),
  }),
  (a) => ({
    spell: (declare) => `Record<string, ${a.spell(declare)}>`,
    accepts: (value) => isObject(value) && Object.values(value).every(a.accepts),
    values: fc.dictionary(fc.constantFrom("x", "y"), a.values),
  }),
  (a) => ({
    spell: (declare) => `Record<Tone, ${a.spell(declare)}>`,
    accepts: (value) => has(value, "red", a) && has(value, "blue", a) && Object.keys(value).length === 2,
    values: fc.record({ red: a.values, blue: a.values }),
  }),
  (a) => ({
    spell: (declare) => `{ [index: number]: ${a.spell(declare)} }`,
    accepts: (value) => isObject(value) && Object.entries(value).every(([key, v]) => isNumberText(key) && a.accepts(v)),
    values: fc.dictionary(number.map(String), a.values, { maxKeys: 2 }),
  }),
  (a, b) => ({
    spell: (declare) => `{ a: ${a.spell(declare)}; b?: ${b.spell(declare)} }`,
    accepts: pair(a, b),
    values: pairs(a, b),
  }),
  (a, b) => ({
    spell: (declare) => {
      const parent = declare((name) => `class ${name} { #secret = 1; run = () => 1; a!: ${a.spell(declare)} }`);
      return declare((name) => `class ${name} extends ${parent} { b?: ${b.spell(declare)} }`);
    },
    accepts: pair(a, b),
    values: pairs(a, b),
  }),
  (a, b) => ({
    spell: (declare) => declare((name) => `type ${name} = { a: ${a.spell(declare)} } & { b?: ${b.spell(declare)} }`),
    accepts: pair(a, b),
    values: pairs(a, b),
  }),
  (a) => ({
    spell: (declare) => {
      const type = a.spell(declare);
      return declare((name) => `interface ${name} { a: ${type}; [key: string]: ${type} }`);
    },
    accepts: (value) => has(value, "a", a) && Object.values(value).every(a.accepts),
    values: fc.record({ a: a.values, other: a.values }),
  }),
  (a) => ({
    spell: (declare) => `Crate<${a.spell(declare)}>`,
    accepts: (value) => has(value, "value", { accepts: every(a) }) && mayHave(value, "label", { accepts: isText }),
    values: fc.record({ value: few(a.values) }),
  }),
  (a, b) => ({
    spell: (declare) => `Either<${a.spell(declare)}, ${b.spell(declare)}>`,
    accepts: (value) => has(value, "left", a) || has(value, "right", b),
    values: fc.oneof(fc.record({ left: a.values }), fc.record({ left: a.values, right: b.values })),
  }),
];

export function randomType(depth) {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = fc.oneof(randomType(0), randomType(depth - 1));
  return fc.tuple(fc.constantFrom(...COMPOSITES), inner, inner).map(([make, a, b]) => make(a, b));
}

/** One source with an interface `Case0`, `Case1`, ... for each type, whose member `value` has that type. */
export function sourceOf(types) {
  const declarations = [PRELUDE];
  let count = 0;
  const declare = (write) => {
    const name = `Named${count++}`;
    declarations.push(write(name));
    return name;
  };
  const cases = types.map(
    (type, index) => `export interface Case${index} { id?: number; value: ${type.spell(declare)} }`,
  );
  return [...declarations, ...cases].join("\n");
}

/** The values that differ from `value` in one place. */
export function* nearMisses(value, replacement) {
  yield replacement;
  if (typeof value === "string") yield* [value.slice(1), `${value}${value}`];
  if (typeof value === "number") yield* [value + 0.5, value + 1, value - 1];
  if (Array.isArray(value)) {
    yield* [value.slice(1), [...value, replacement]];
    for (const [index, item] of value.entries()) {
      for (const other of nearMisses(item, replacement)) yield value.with(index, other);
    }
  } else if (isObject(value)) {
    yield { ...value, extra: replacement };
    for (const [name, member] of Object.entries(value)) {
      const { [name]: _, ...without } = value;
      yield without;
      for (const other of nearMisses(member, replacement)) yield { ...value, [name]: other };
    }
  }
}
