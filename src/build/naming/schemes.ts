/** What each table and column would like to be called. A path is the member names that lead to a value. */

import type { NamingStyle } from "../../model/settings/settings.js";
import { Question } from "../../rules/engine/question.js";
import type { Run } from "../../rules/engine/run.js";
import { wordsOf } from "../../support/words.js";

type Path = readonly string[];

export interface TableScheme {
  /** How names are spelt, unless a setting says otherwise. */
  style: NamingStyle;
  /** A contested name gets a number, in place of a longer path. */
  numbered: boolean;
  collectionTable: (owner: string, path: Path) => Path;
}

export interface ColumnScheme {
  discriminator: Path;
  column: (path: Path) => Path;
  foreignKey: (path: Path) => Path;
  /** The column of a collection's table that refers to its owner. */
  ownerKey: (owner: string) => Path;
  element: (member: string) => Path;
  position: Path;
  mapKey: Path;
}

export interface NamingScheme extends TableScheme, ColumnScheme {
  /** Joins names into one in the scheme's style. */
  spell: (path: Path) => string;
}

export const TABLE_NAMES: Question<null, TableScheme, Run> = new Question("What are tables called?");
export const COLUMN_NAMES: Question<null, ColumnScheme, Run> = new Question("What are columns called?");

// MySQL takes no character beyond the Basic Multilingual Plane in a name.
const ASTRAL = /[\u{10000}-\u{10FFFF}]/gu;

export function speller(style: NamingStyle): (path: Path) => string {
  const spelt = new Map<string, string>();
  const spellOne = (name: string): string => {
    const plain = name.replace(ASTRAL, (character) => `u${character.codePointAt(0)?.toString(16)}`);
    const words = style === "as-is" ? plain.split(/[^\p{L}\p{N}\p{M}_]+/u).filter(Boolean) : wordsOf(plain);
    const joined = words.join("_") || "unnamed";
    spelt.set(name, style === "UPPER_SNAKE_CASE" ? joined.toUpperCase() : joined);
    return spelt.get(name) ?? joined;
  };
  const spell = (name: string): string => spelt.get(name) ?? spellOne(name);
  return (path) => (path.length === 1 ? spell(path[0] ?? "") : path.map(spell).join("_"));
}
