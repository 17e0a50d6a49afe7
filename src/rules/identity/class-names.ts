/** What a model's classes are called without the prefixes and suffixes that it gives them, and whose name an id has. */

import { append } from "../../support/collections.js";
import { wordsOf } from "../../support/words.js";
import { perRun } from "../engine/run.js";
import { classWordsOf, type IdName, idNameOf, isSameWord } from "../lexicon/id-words.js";
import { ancestry, isJava, type Model, type ModelType } from "../state/model.js";

const FEWEST_WITH_AFFIX = 3;
const FEWEST_PROOFS = 2;
const SHARE_OF_PROOFS = 0.25;

interface ClassNames {
  readonly words: ReadonlyMap<ModelType, readonly string[]>;
  /** By their words, joined. */
  readonly types: ReadonlyMap<string, readonly ModelType[]>;
}

/** A first or last word is no part of the names if the ids of the classes that have it do without it. */
const classNames = perRun((model: Model): ClassNames => {
  const words = new Map([...model.types.values()].map((type) => [type, classWordsOf(type.name)]));
  const whole = new Set([...words.values()].map((each) => each.join("")));
  for (const end of [-1, 0]) {
    const byAffix = new Map<string | undefined, ModelType[]>();
    for (const [type, each] of words) if (each.length > 1) append(byAffix, each.at(end), type);
    const rest = (type: ModelType): string[] => words.get(type)?.toSpliced(end, 1) ?? [];
    for (const types of byAffix.values()) {
      if (types.length < FEWEST_WITH_AFFIX) continue;
      const proofs = types.filter((type) => !whole.has(rest(type).join("")) && hasIdNamed(rest(type).join(""), type));
      if (proofs.length < Math.max(FEWEST_PROOFS, types.length * SHARE_OF_PROOFS)) continue;
      for (const type of types) words.set(type, rest(type));
    }
  }
  const types = new Map<string, ModelType[]>();
  for (const [type, each] of words) append(types, each.join(""), type);
  return { words, types };
});

function hasIdNamed(stem: string, type: ModelType): boolean {
  return type.members.some(({ name }) => idNameOf(wordsOf(name))?.stem.join("") === stem);
}

export function nameWordsOf(type: ModelType, model: Model): readonly string[] {
  return classNames(model).words.get(type) ?? [];
}

/** The classes of this name that can hold an id. */
export function typesNamed(words: readonly string[], model: Model): ModelType[] {
  const types = classNames(model).types.get(words.join("")) ?? [];
  return types.filter((type) => type.facts.kind !== "enum" && !(isJava(type) && type.facts.kind === "interface"));
}

/**
 * How much of its class's name an id has: all, in any order or shortened; a part with the last word, which says what the
 * class is; its start, which may as well name its owner; or only a hint, such as a word from its middle or one letter.
 */
export type Likeness = "whole" | "head" | "start" | "hint";

/** Undefined for the name of something else, such as another class. */
export function likenessOf(name: IdName, type: ModelType, declaredIn: ModelType, model: Model): Likeness | undefined {
  if (name.stem.length === 0) return undefined;
  const named = typesNamed(name.stem, model);
  if (named.length > 0 && ancestry(type).some((each) => named.includes(each))) return "whole";
  const own = [...new Set([type, declaredIn])];
  if (own.some((each) => classWordsOf(each.name).join("") === name.stem.join(""))) return "whole";
  if (named.length > 0) return undefined;
  return own.map((each) => compare(name, nameWordsOf(each, model))).find(Boolean);
}

function compare({ stem, glued }: IdName, words: readonly string[]): Likeness | undefined {
  const joined = stem.join("");
  if (joined === words.map((word) => word[0]).join("")) return words.length > 1 ? "head" : "hint";
  // `valid` is not the id of a Value.
  if (glued && joined.length < 4) return undefined;
  const unmatched = [...words];
  for (const word of stem) {
    const at = unmatched.findIndex((each) => isSameWord(word, each));
    if (at < 0) return joined.length >= 4 && words.join("").endsWith(joined) ? "head" : undefined;
    unmatched.splice(at, 1);
  }
  if (unmatched.length === 0) return "whole";
  if (unmatched.at(-1) !== words.at(-1)) return "head";
  return unmatched[0] === words[0] ? "hint" : "start";
}
