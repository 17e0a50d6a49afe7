/** What the translations of all JavaScript ORMs share. */
import type { AnnotationValue, AnnotationValues, Hinted } from "../../../model/graph/vocabulary.js";
import { ASSOCIATIONS, type Association } from "../../../model/settings/settings.js";
import { pascalCase } from "../../../support/words.js";
import type { Member, ModelType } from "../../state/model.js";
import type { PropertyHints, TypeHints } from "../../state/stated.js";
import { list, nested } from "../annotations.js";

export interface Orm {
  /** What its annotations' names start with, before `#`. */
  package: string;
  /** For reasons. */
  title: string;
  ofType?(found: Decorators, type: ModelType): TypeHints;
  ofMember(found: Decorators, member: Member): PropertyHints;
  /** Only its decorated members are stored. */
  storesOnlyDecorated: boolean;
  /** Whether a column with these options is the one that a reference beside it has. */
  isKeyOfReference?(options: Options, member: Member): boolean;
}

/** The options of one decorator. It remembers which were read, so that the others can be named as dropped. */
export class Options {
  readonly unread: Set<string>;

  constructor(private readonly values: AnnotationValues) {
    this.unread = new Set(Object.keys(values));
  }

  /** The value of the first of the keys that has one. */
  raw(...keys: string[]): AnnotationValue | undefined {
    return this.take(keys, (value) => value);
  }

  text(...keys: string[]): string | undefined {
    return this.take(keys, (value) => {
      const [first] = list(value);
      return typeof first === "string" && first !== "" && !first.startsWith("=") ? first : undefined;
    });
  }

  count(key: string): number | undefined {
    return this.take([key], (value) => (/^\d{1,9}$/.test(String(value)) ? Number(value) : undefined));
  }

  flag(key: string): boolean | undefined {
    return this.take([key], (value) => (typeof value === "boolean" ? value : undefined));
  }

  /** A member of the target, given as its name or as `(boat) => boat.home`. */
  member(...keys: string[]): string | undefined {
    return this.take(keys, (value) => {
      const name = nested(value)[0]?.member ?? value;
      return typeof name === "string" && !name.startsWith("=") ? name : undefined;
    });
  }

  /** The last words of `"insert"`, `[Cascade.PERSIST]` or `DataType.STRING(20)`. */
  words(...keys: string[]): string[] | undefined {
    return this.take(keys, (value) =>
      list(value).flatMap((each) => (typeof each === "string" ? each.replace(/^=(\w+\.(?=\w))?/, "") : [])),
    );
  }

  private take<T>(keys: string[], convert: (value: AnnotationValue) => T | undefined): T | undefined {
    let found: T | undefined;
    for (const key of keys) {
      const given = this.values[key];
      const value = given === undefined ? undefined : convert(given);
      if (value !== undefined) this.unread.delete(key);
      found ??= value;
    }
    return found;
  }
}

/** The decorators of one ORM on a type or member. */
export class Decorators {
  private readonly all: Map<string, Options> = new Map();
  private readonly asked: Set<string> = new Set();

  constructor(hinted: Hinted, from: string) {
    for (const [name, values] of Object.entries(hinted["x-annotations"] ?? {})) {
      if (name.startsWith(`${from}#`)) this.all.set(name.slice(from.length + 1), new Options(values));
    }
  }

  /** The first of these that is there. */
  get(...names: string[]): Options | undefined {
    for (const name of names) this.asked.add(name);
    return names.map((name) => this.all.get(name)).find(Boolean);
  }

  has(...names: string[]): true | undefined {
    return this.get(...names) && true;
  }

  association(): { kind: Association; options: Options } | undefined {
    const kind = ASSOCIATIONS.find((each) => this.has(pascalCase(each)));
    const options = kind && this.get(pascalCase(kind));
    return options && { kind, options };
  }

  /** Call it last. */
  dropped(): string[] | undefined {
    const names = [...this.all].flatMap(([name, { unread }]) =>
      this.asked.has(name) ? [...unread].filter(matters).map((option) => `@${name}(${option})`) : `@${name}`,
    );
    return names.length > 0 ? names.sort() : undefined;
  }
}

/** The others say what the member's type says too, or concern only the ORM's own API. */
function matters(option: string): boolean {
  return !/^(target|entity|items|enum|ref|lazy|hidden|select|serializ\w+|comment|repository|modelName)$/.test(option);
}

const SQL_TYPES: readonly [names: RegExp, type: string][] = [
  [/^(tiny|small|medium)?(int|integer|serial)[24]?$/, "int"],
  [/^(big(int|serial)\d*|int8)$/, "long"],
  [/^(decimal|dec|numeric|numericnumber)$/, "decimal"],
  [/^(real|float4)$/, "float"],
  [/^(float8?|double|doubleprecision)$/, "double"],
  [/^((tiny|medium|long|n)?text|n?clob)$/, "text"],
  [/^(uuid|uniqueidentifier)$/, "uuid"],
  [/^(date|dateonly|datestring)$/, "date"],
  [/^time$/, "time"],
  [/^(timestamp(tz|string|with(out)?timezone)?|datetime2?)$/, "timestamp"],
  [/^(jsonb?|simplejson)$/, "json"],
];
/** A member's own type says as much. */
const PLAIN_TYPES =
  /^(n?(var)?char2?|character(varying)?|string|bool(ean)?|enum\w*|bytea|bytes|\w*blob|\w*binary|number)$/;

/** They say enough where the member's own type was not found. */
const TEXT_TYPES = /char|string|enum/i;

/** A column type in any ORM's spelling, such as `varchar(20)` or `DECIMAL(8, 2)`. Undefined if it is not known. */
export function columnType(spelling: string): PropertyHints | undefined {
  const [, word = "", first, second] = /^([a-z][\w -]*?)\s*(?:\(\s*(\d+)?\s*,?\s*(\d+)?.*\))?$/i.exec(spelling) ?? [];
  const name = word.toLowerCase().replace(/[ -]/g, "");
  const type = SQL_TYPES.find(([names]) => names.test(name))?.[1];
  if (type === undefined && !PLAIN_TYPES.test(name)) return undefined;
  if (first === undefined) return { type };
  if (type === "decimal") return { type, precision: Number(first), scale: Number(second ?? 0) };
  return type === undefined ? { length: Number(first) } : { type };
}

/** `isSqlite ? "simple-json" : "jsonb"` is JSON on any database. */
function jsonAmong(choice: string): PropertyHints | undefined {
  return /\?.*(["'])(simple-)?jsonb?\1/.test(choice) ? { type: "json" } : undefined;
}

/** The type and size that options state. These ORMs take a `number` for an integer unless told otherwise. */
export function columnOf(options: Options, typeKeys: string[], { shape }: Member, isId = false): PropertyHints {
  const spelling = options.words(...typeKeys)?.[0];
  const stated = spelling === undefined ? undefined : (columnType(spelling) ?? jsonAmong(spelling));
  if (spelling !== undefined && !stated) options.unread.add(`type ${spelling}`);
  const isInteger = spelling === undefined && !isId && shape.kind === "scalar" && shape.unsized;
  const isUnknownText = shape.kind === "opaque" && shape.failedImport !== undefined && TEXT_TYPES.test(spelling ?? "");
  return {
    type:
      stated?.type ??
      (isInteger && shape.javaType === "java.lang.Double" ? "int" : isUnknownText ? "string" : undefined),
    length: options.count("length") ?? stated?.length,
    precision: options.count("precision") ?? stated?.precision,
    scale: options.count("scale") ?? stated?.scale,
    unique: options.flag("unique"),
  };
}
