/** The words that ids are named with. */

import { singular } from "../../support/plurals.js";
import { wordsOf } from "../../support/words.js";

/** They say "id" and nothing else. */
const ID_WORD = /^(id|ident|identifier|identificador|identifiant|pk|oid|uid|uuid|guid|sid|rowid|dbid|objid)$/;
/** They name a key as often as plain data. */
const KEY_WORD =
  /^(no|nr|nbr|nro|seq|num|number|nummer|numero|nomer|code|cd|cod|codigo|codice|kod|kode|key|chave|clave|chiave|cle|schluessel|kennung|bh|bianhao)$/;
/** Before an id word they name no other thing: `uniqueId`, `primaryKey`. */
const PLAIN_QUALIFIER =
  /^(unique|auto|primary|surrogate|technical|tech|internal|persistent|persistence|db|database|row|record|rec|object|obj|entity|sys)$/;
/** Scope and type in Hungarian notation, and their kin. */
const MEMBER_PREFIX = /^(m|my|the|f|i|l|n|s|b|d|o|p|v|sz|str|int|lng|long|bln|bool|dbl|dt|dat|obj|lst|col|fld)$/;

const NATURAL_KEY = /^(isbn|issn|doi|ean|gtin|upc|sku|vin|ssn|iban|imei|cpf|cnpj|username|login|loginname|slug)$/;
const LABEL = /^(name|email|nome|nombre|nom|naam)$/;

const CLASS_PREFIX = /^(abstract|base|tb|tbl|[a-z])$/;
const CLASS_SUFFIX = /^(entity|dto|model|record|bean|impl|pojo|row|data|object|jpa|base|table|tbl)$/;

/** A member's name taken apart: `claimHistId` is `claim`, `hist` and the marker `id`. */
export interface IdName {
  /** In the singular. */
  readonly stem: readonly string[];
  readonly marker: string;
  /** The marker says "id", and not only "number" or "code". */
  readonly saysId: boolean;
  readonly markerFirst: boolean;
  /** The name is one word, such as `custid`, so the marker may be there by chance. */
  readonly glued: boolean;
}

export function idNameOf(words: readonly string[]): IdName | undefined {
  const [first = "", last = ""] = [words[0], words.at(-1)];
  const name = (stem: readonly string[], marker: string, markerFirst: boolean, glued = false): IdName => ({
    stem: stem.map(singular),
    marker,
    saysId: ID_WORD.test(marker),
    markerFirst,
    glued,
  });
  if (ID_WORD.test(last)) return name(words.slice(0, -1), last, false);
  if (ID_WORD.test(first)) return name(words.slice(1), first, true);
  if (KEY_WORD.test(last)) return name(words.slice(0, -1), last, false);
  // `noReply` and `numItems` are no keys.
  if (KEY_WORD.test(first) && !/^(no|num|number|key)$/.test(first)) return name(words.slice(1), first, true);
  if (words.length > 1) return undefined;
  const [, stem, marker] = /^(.+?)(id|no|nr|nummer|number|code|key)$/.exec(first) ?? [];
  if (stem && marker) return name([stem], marker, false, true);
  const [, leading, rest] = /^(id|cod)(.+)$/.exec(first) ?? [];
  return leading && rest ? name([rest], leading, true, true) : undefined;
}

export function isPlainQualifier(word: string): boolean {
  return PLAIN_QUALIFIER.test(word);
}

export function isMemberPrefix(word: string): boolean {
  return MEMBER_PREFIX.test(word);
}

/** A name that the world uses for something unique. */
export function isNaturalKey(words: readonly string[]): boolean {
  return NATURAL_KEY.test(words.join(""));
}

/** A name for what people call a thing by, which is often unique and often not. */
export function isLabel(words: readonly string[]): boolean {
  return LABEL.test(words.join(""));
}

/** A class's words in the singular, without those that any model may add: `policy` for `TblPoliciesBO`. */
export function classWordsOf(name: string): string[] {
  const words = [...wordsOf(name.replace(/(?<=\p{Ll})\p{Lu}{0,2}[OE]$/u, ""))];
  while (words.length > 1 && CLASS_SUFFIX.test(words.at(-1) ?? "")) words.pop();
  while (words.length > 1 && CLASS_PREFIX.test(words[0] ?? "")) words.shift();
  return words.map(singular);
}

/** `hist` for `history` and `acct` for `account`, or the other way round. */
export function isSameWord(a: string, b: string): boolean {
  if (a === b) return true;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short.length < 3 || short[0] !== long[0]) return false;
  // A word that is not cut off at its end loses its vowels.
  if (!long.startsWith(short) && /[aeiou]/.test(short.slice(1))) return false;
  let found = 0;
  for (const letter of long) if (letter === short[found]) found++;
  return found === short.length;
}
