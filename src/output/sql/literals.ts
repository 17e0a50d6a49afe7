/**
 * Keeps a user's text as text in a script. No result has a line break, which git and Liquibase may change, or a `${`,
 * which Flyway and Liquibase take for a placeholder.
 */
import type { Database } from "../../model/settings/settings.js";

export type SqlValue = string | number | boolean | null;

const UNSAFE = /(\p{Cc}|[\u2028\u2029]|\$(?=\{))/gu;
const MYSQL_ESCAPES: Record<string, string> = { "\0": "\\0", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\x1a": "\\Z" };

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export function literalOf(value: SqlValue, database: Database): string {
  if (typeof value === "string") return TEXT[database](value);
  const hasBooleans = database !== "oracle" && database !== "sqlserver";
  return String(typeof value === "boolean" && !hasBooleans ? Number(value) : value);
}

/** What may follow `-- `. */
export function commentText(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .replace(/\$(?=\{)/g, "$ ")
    .trimEnd();
}

function withUnicodeEscapes(text: string): string {
  if (text.search(UNSAFE) < 0) return quoted(text);
  const escaped = text
    .replaceAll("\\", "\\\\")
    .replace(UNSAFE, (character) => `\\${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `U&${quoted(escaped)}`;
}

/** A backslash before a brace stands for the brace. */
function withBackslashes(text: string): string {
  return quoted(text.replace(/[\\\p{Cc}]|(?<=\$)\{/gu, escapedForMysql));
}

function escapedForMysql(character: string): string {
  return MYSQL_ESCAPES[character] ?? ("\\{".includes(character) ? `\\${character}` : character);
}

function concatenated(
  text: string,
  operator: string,
  spell: (plain: string) => string,
  byCode: (code: number) => string,
): string {
  const parts = text
    .split(UNSAFE)
    .flatMap((part, position) => (position % 2 === 1 ? byCode(part.charCodeAt(0)) : part ? spell(part) : []));
  return parts.length > 1 ? `(${parts.join(` ${operator} `)})` : (parts[0] ?? "''");
}

const TEXT: Record<Database, (text: string) => string> = {
  h2: withUnicodeEscapes,
  postgresql: withUnicodeEscapes,
  mysql: withBackslashes,
  mariadb: withBackslashes,
  oracle: (text) => concatenated(text, "||", quoted, (code) => (code < 128 ? `chr(${code})` : `nchr(${code})`)),
  sqlserver: (text) =>
    concatenated(
      text,
      "+",
      (plain) => (/[^ -~]/.test(plain) ? "N" : "") + quoted(plain),
      (code) => `nchar(${code})`,
    ),
};
