/** Takes the values of a column to another type, and has the script check first that none is lost on the way. */
import type { SchemaColumn } from "../../schema/schema.js";
import type { Answers } from "../match/answers.js";
import type { Cell, Field } from "../snapshot/stored-model.js";
import { capacityOf, type Family, familyOf, hasEnumType, isFloating, longestOf, PATTERNS } from "./families.js";
import type { OldRows } from "./old-rows.js";
import { derived, type Value } from "./value.js";

/** An expression of the old value. */
export type Expression = (value: string) => string;

const SAME: Expression = (value) => value;
const EXACT_DIGITS = { real: 2n ** 24n, double: 2n ** 53n };

/** Of one old column into one new one. */
export class Conversion {
  constructor(
    private readonly rows: OldRows,
    private readonly answers: Answers,
    readonly old: Pick<Cell, "field" | "table" | "column">,
    private readonly field: Field,
    readonly to: SchemaColumn,
    /** The new member, for messages. */
    readonly label: string,
  ) {}

  /** Undefined where SQL has no way. */
  of(value: Value): Value | undefined {
    const { dialect } = this.rows;
    const [from, to] = [this.old.column, this.to];
    const [source, target] = [familyOf(from), familyOf(to)];
    if (dialect.typeOf(from) === dialect.typeOf(to) && (source === target || source === "timestamp")) return value;
    if (source === "other" || target === "other") return undefined;
    const content: Expression = (each) => dialect.contentOf(each, from);
    const expression = source === target ? this.within(source, content) : this.between(source, target, content);
    if (!expression) return undefined;
    const converted = derived(value, dialect.asContentOf(expression(value.sql), to));
    const isAssignable =
      source === target ? source !== "timestamp" : target === "text" && source === "number" && !isFloating(from);
    const needsNoCast = isAssignable || converted.sql === value.sql;
    return { ...converted, isPlain: value.isPlain && needsNoCast && dialect.canRetype(from, to) };
  }

  /** The script stops at a value for which the condition holds. */
  forbid(problem: string, condition: Expression): void {
    const { table, column } = this.old;
    this.rows.forbid(table, `${this.label}: a stored value ${problem}`, (row) =>
      condition(this.rows.cell(row, column).sql),
    );
  }

  private within(family: Family, content: Expression): Expression {
    const { dialect } = this.rows;
    const { column: from } = this.old;
    if (family === "number") return this.number(SAME, from);
    if (family === "timestamp" && from.type.name !== this.to.type.name) {
      const fix = "If they are in another zone, edit the script before it runs.";
      this.answers.warn(this.label, "The times that have no zone are taken to be in UTC.", fix);
      return (value) => dialect.inUtc(value, this.to);
    }
    if (family !== "text" && family !== "bytes") return SAME;
    const plain = hasEnumType(from, dialect) ? (value: string) => dialect.asText(value) : content;
    return longestOf(from, dialect) > longestOf(this.to, dialect) ? this.fitting(plain) : plain;
  }

  private between(source: Family, target: Family, content: Expression): Expression | undefined {
    const { dialect } = this.rows;
    const { to } = this;
    const [yes, no] = [dialect.sql.literal(true), dialect.sql.literal(false)];
    const choice =
      (whenTrue: string, whenFalse: string, [a, b]: string[]): Expression =>
      (value) =>
        `case when ${value} = ${whenTrue} then ${a} when ${value} = ${whenFalse} then ${b} end`;
    const truth = (whenTrue: string, whenFalse: string): Expression => {
      this.forbid(`is neither ${whenTrue} nor ${whenFalse}`, (value) => `${value} not in (${whenTrue}, ${whenFalse})`);
      return choice(whenTrue, whenFalse, [yes, no]);
    };
    if (source === "text" && target !== "boolean") return this.parsed(target, content);

    switch (`${source} ${target}`) {
      case "boolean number":
        return choice(yes, no, ["1", "0"]);
      case "boolean text":
        return this.fitting(choice(yes, no, wordsOf(this.field)));
      case "number boolean":
        return truth("1", "0");
      case "text boolean":
        return truth(...wordsOf(this.old.field));
      case "number text":
      case "date text":
      case "time text":
      case "timestamp text":
        return this.fitting((value) => dialect.asText(value));
      case "uuid text":
        return this.fitting((value) => dialect.uuidAsText(value));
      case "json text":
        return this.fitting((value) => dialect.jsonAsText(value));
      case "date timestamp":
        return (value) => this.atMidnight(value, to);
      case "timestamp date": {
        const from = this.old.column;
        const day: Expression = (value) => dialect.cast(isZoned(from) ? dialect.inUtc(value, local(from)) : value, to);
        this.forbid("has a time of day", (value) => `${this.atMidnight(day(value), from)} <> ${value}`);
        return day;
      }
      default:
        return undefined;
    }
  }

  private atMidnight(date: string, timestamp: SchemaColumn): string {
    const { dialect } = this.rows;
    const midnight = dialect.cast(date, local(timestamp));
    return isZoned(timestamp) ? dialect.inUtc(midnight, timestamp) : midnight;
  }

  private parsed(target: Family, text: Expression): Expression | undefined {
    const { dialect } = this.rows;
    const { to } = this;
    if (target === "json") return this.tried((value) => dialect.parseJson(text(value), to), text, "is no JSON");
    if (target === "bytes" || target === "other" || target === "boolean" || target === "text") return undefined;
    this.forbid(`is no ${target}`, (value) => dialect.isUnlike(text(value), PATTERNS[target]));
    if (target === "number") return this.number((value) => `cast(${text(value)} as ${dialect.widestNumber})`);
    if (target === "uuid") return this.tried((value) => dialect.parseUuid(text(value), to), text, "is no uuid");
    const time: Expression = (value) => dialect.parseTime(text(value), local(to));
    return this.tried(isZoned(to) ? (value) => dialect.inUtc(time(value), to) : time, text, `is no ${target}`);
  }

  /** Where a database fails on a text, it does so in the guard. Where it gives null, the guard fails. */
  private tried(parse: Expression, text: Expression, problem: string): Expression {
    const { database } = this.rows.dialect;
    const isLax = familyOf(this.to) === "json" && (database === "mysql" || database === "mariadb");
    this.forbid(problem, (value) =>
      isLax ? `not json_valid(${text(value)})` : `${value} is not null and ${parse(value)} is null`,
    );
    return parse;
  }

  private fitting(expression: Expression): Expression {
    const { dialect } = this.rows;
    const longest = longestOf(this.to, dialect);
    if (!Number.isFinite(longest)) return expression;
    const isText = familyOf(this.to) === "text";
    const problem = `is longer than ${longest} ${isText ? "characters" : "bytes"}`;
    this.forbid(problem, (value) => `${dialect.lengthOf(expression(value), isText)} > ${longest}`);
    return expression;
  }

  /** `from` is the column, unless the number is read from a text. */
  private number(number: Expression, from?: SchemaColumn): Expression {
    const { dialect } = this.rows;
    const { to } = this;
    const cast: Expression = (value) => dialect.cast(number(value), to);
    const [had, has] = [from && capacityOf(from), capacityOf(to)];
    if (has && !(had && had.limit <= has.limit)) {
      const lowest = to.type.name === "numeric" ? `<= -${has.limit}` : `< -${has.limit}`;
      this.forbid(
        `is too large for ${dialect.typeOf(to)}`,
        (value) => `${number(value)} >= ${has.limit} or ${number(value)} ${lowest}`,
      );
    }
    const exactLimit = to.type.name === "real" ? EXACT_DIGITS.real : EXACT_DIGITS.double;
    const isExact = has
      ? had !== undefined && had.scale <= has.scale
      : from?.type.name === "real" || (had?.scale === 0 && had.limit <= exactLimit) || !isFloating(to);
    // A decimal is taken for kept if it reads the same after a way there and back.
    const back = from ? (value: string) => dialect.cast(value, from) : has ? SAME : undefined;
    if (!isExact && back)
      this.forbid(
        `has more digits than ${dialect.typeOf(to)} keeps`,
        (value) => `${back(cast(value))} <> ${number(value)}`,
      );
    return from && (isExact || !has) ? number : cast;
  }
}

/** For true and false. */
function wordsOf({ member: { letters } }: Field): [string, string] {
  return letters ? [`'${letters[0]}'`, `'${letters[1]}'`] : ["'true'", "'false'"];
}

function isZoned({ type }: SchemaColumn): boolean {
  return type.name === "timestamp with time zone";
}

/** The same column without a time zone. */
function local(column: SchemaColumn): SchemaColumn {
  const { type } = column;
  if (!isZoned(column) || !type.sql) return column;
  const { h2, postgresql, oracle } = type.sql;
  const bare = (spelt: string): string => spelt.replace(" with time zone", "");
  const sql = {
    ...type.sql,
    h2: bare(h2),
    postgresql: bare(postgresql),
    oracle: bare(oracle),
    sqlserver: "datetime2(7)",
  };
  return { ...column, type: { ...type, name: "timestamp", sql } };
}
