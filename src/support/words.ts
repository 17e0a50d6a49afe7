const WORD = /\p{Lu}+(?!\p{Ll})[\p{N}\p{M}]*|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{Lt}\p{M}]+\p{N}*|\p{N}+/gu;
/** A model repeats its names, and many rules take each apart. */
const WORDS: Map<string, readonly string[]> = new Map();
const REMEMBERED = 20_000;

/** `homeURLPath2` and `home_url-path2` both give `home`, `url`, `path2`. */
export function wordsOf(name: string): readonly string[] {
  let words = WORDS.get(name);
  if (!words) {
    words = (name.match(WORD) ?? []).map((word) => word.toLowerCase());
    if (WORDS.size === REMEMBERED) WORDS.clear();
    WORDS.set(name, words);
  }
  return words;
}

// Both change one character into one, as Java does: `ß` stays, and `İ` gives `i`.
export function upperFirst(word: string): string {
  const upper = word.charAt(0).toUpperCase();
  return upper.length > 1 ? word : upper + word.slice(1);
}

export function lowerFirst(word: string): string {
  return word.charAt(0).toLowerCase().charAt(0) + word.slice(1);
}

export function snakeCase(name: string): string {
  return wordsOf(name).join("_");
}

export function pascalCase(name: string): string {
  return wordsOf(name).map(upperFirst).join("");
}

export function camelCase(name: string): string {
  return lowerFirst(pascalCase(name));
}

/** The JavaBeans name of what follows `get`, `is` or `set`: `Name` gives `name`, and `URL` stays. */
export function beanName(suffix: string): string {
  return /^\p{Lu}\p{Lu}/u.test(suffix) ? suffix : lowerFirst(suffix);
}

export const JAVA_KEYWORDS: ReadonlySet<string> = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);
