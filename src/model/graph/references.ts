import { DRAFT, FORMAT_VERSION, type TypeFacts, type TypeSchema } from "./vocabulary.js";

const SUFFIX = ".schema.json";
const UNSAFE_IN_FILE_NAME = /[^\p{L}\p{N}\p{M}_.$-]|^\./gu;

/** The name of a type's stored schema. Characters that a path would interpret are spelt `~hex~`. */
export function schemaFileName(id: string): string {
  return id.replace(UNSAFE_IN_FILE_NAME, (character) => `~${character.codePointAt(0)?.toString(16)}~`) + SUFFIX;
}

/** The `$id` of a type, and the `$ref` that other types reach it by: its file name as a relative URI. */
export function refTo(id: string): string {
  return encodeURI(schemaFileName(id));
}

export function idOfRef(ref: string): string {
  const stem = ref.slice(0, -SUFFIX.length);
  if (!/[%~]/.test(stem)) return stem;
  return decodeURI(stem).replace(/~([0-9a-f]{1,6})~/g, (_, hex: string) => String.fromCodePoint(parseInt(hex, 16)));
}

/** The keywords that every type's schema starts with. */
export function newTypeSchema(title: string, facts: TypeFacts): TypeSchema {
  return { $schema: DRAFT, $id: refTo(facts.id), title, "x-hbmgen": FORMAT_VERSION, "x-type": facts };
}
