/** Settles the names of one namespace with every wish in view, so that no name depends on the order of asking. */

import type { SqlName } from "../../model/mapping/sql.js";
import { append, compareText, groupBy } from "../../support/collections.js";
import { needsQuotes } from "./reserved-words.js";

/** A name that is asked for. A rival may take it, and the database may shorten or refuse it. */
export interface WantedName {
  wanted: string;
  /** The user chose it, so it comes first and is not shortened. */
  fixed: boolean;
  /** The lowest keeps a contested name. */
  rank: number;
  /** The type and the path to the member that ask. They break ties and seed the hash. */
  type: string;
  members: readonly string[];
}

export interface NamingRules<Wanted> {
  maxBytes: number;
  /** Contested names get `_1`, `_2` in the order of asking, in place of fallbacks. */
  numbered: boolean;
  /** Tried when the wanted name goes to another. */
  fallbackOf: (wish: Wanted) => string;
  /** Whether a wish and one that has the name can both use it. */
  canShare?: (wish: Wanted, holder: Wanted) => boolean;
  /** Whether the database keeps this name, folded, for itself. A wish that is not fixed then gets its fallback. */
  isRefused?: (name: string) => boolean;
  /** Whether this name, folded, needs quotes that `needsQuotes` does not give it. */
  isReserved?: (name: string) => boolean;
}

interface Candidate extends SqlName {
  folded: string;
  refused: boolean;
}

const PLAIN = /^[ -~]*$/;
const USER_QUOTES = /^(["`[])(.+)["`\]]$/;

/** Databases differ in what they take for one name; MySQL's ignore case and accents. */
export function folded(name: string): string {
  return PLAIN.test(name)
    ? name.toLowerCase()
    : name.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase().toLowerCase();
}

/** Eight hex digits of FNV-1a. Users' names depend on it, so it can never change. */
export function stableHash(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function withSuffix(name: string, suffix: string, maxBytes: number): string {
  const characters = [...name].slice(0, maxBytes);
  while (characters.length > 1 && Buffer.byteLength(characters.join("")) + suffix.length + 1 > maxBytes)
    characters.pop();
  return `${characters.join("").replace(/_+$/, "")}_${suffix}`;
}

export function shortened(name: string, maxBytes: number): string {
  const fits = name.length * 3 <= maxBytes || Buffer.byteLength(name) <= maxBytes;
  return fits ? name : withSuffix(name, stableHash(name), maxBytes);
}

/** A name as a user wrote it, perhaps in quotes, backticks or brackets. */
export function userName(written: string): SqlName {
  const inner = USER_QUOTES.exec(written)?.[2];
  return { name: inner ?? written, quoted: inner !== undefined || needsQuotes(written) };
}

/** The reverse of `userName`. */
export function spelt({ name, quoted }: SqlName): string {
  return quoted ? `"${name}"` : name;
}

export function memberOf({ members }: WantedName): string | null {
  return members.join(".") || null;
}

function byClaim(a: WantedName, b: WantedName): number {
  return (
    Number(b.fixed) - Number(a.fixed) ||
    a.rank - b.rank ||
    compareText(memberOf(a) ?? "", memberOf(b) ?? "") ||
    compareText(a.type, b.type)
  );
}

function ourName(name: string): SqlName {
  return { name, quoted: needsQuotes(name) };
}

/** The names of tables, or of columns. Most wishes are granted, so it keeps only those that are not. */
export class Names<Wanted extends WantedName> {
  /** The wishes whose name the database keeps for itself, with that name. */
  readonly refused: { wish: Wanted; name: string }[] = [];
  /** The wishes that lost their name, where a user chose it for one of the two. */
  readonly lost: { loser: Wanted; holder: Wanted }[] = [];
  private readonly others: Map<Wanted, SqlName> = new Map();
  /** By wanted name: a model has far fewer names than columns. */
  private readonly derived: Map<string, Candidate> = new Map();
  private readonly chosen: Map<string, Candidate> = new Map();

  constructor(
    namespaces: Iterable<readonly Wanted[]>,
    private readonly rules: NamingRules<Wanted>,
  ) {
    for (const wishes of namespaces) this.settle(wishes);
  }

  of(wish: Wanted): Readonly<SqlName> {
    return this.others.get(wish) ?? this.candidateOf(wish);
  }

  private candidateOf({ wanted, fixed }: Wanted): Candidate {
    const cache = fixed ? this.chosen : this.derived;
    const known = cache.get(wanted);
    if (known) return known;
    const { maxBytes, isRefused, isReserved } = this.rules;
    const { name, quoted } = fixed ? userName(wanted) : ourName(shortened(wanted, maxBytes));
    const key = folded(name);
    const refused = !fixed && isRefused?.(key) === true;
    const candidate = { name, quoted: quoted || isReserved?.(key) === true, folded: key, refused };
    cache.set(wanted, candidate);
    return candidate;
  }

  private fallbackOf(wish: Wanted): SqlName {
    return ourName(shortened(this.rules.fallbackOf(wish), this.rules.maxBytes));
  }

  private settle(wishes: readonly Wanted[]): void {
    const names = new Set<string>();
    for (const wish of wishes) {
      const candidate = this.candidateOf(wish);
      if (candidate.refused) {
        this.refused.push({ wish, name: candidate.folded });
        this.others.set(wish, this.fallbackOf(wish));
      }
      names.add(candidate.refused ? folded(this.of(wish).name) : candidate.folded);
    }
    if (names.size === wishes.length) return;

    const { numbered } = this.rules;
    const holders = new Map<string, Wanted[]>();
    const losers: Wanted[] = [];
    for (const rivals of groupBy(wishes, (wish) => folded(this.of(wish).name)).values()) {
      rivals.sort(numbered ? (a, b) => Number(b.fixed) - Number(a.fixed) : byClaim);
      for (const wish of rivals) if (!this.take(wish, this.of(wish), holders)) losers.push(wish);
    }
    for (const loser of numbered ? losers : losers.sort(byClaim)) this.rename(loser, holders);
  }

  private take(wish: Wanted, name: SqlName, holders: Map<string, Wanted[]>): boolean {
    const key = folded(name.name);
    const sharers = holders.get(key) ?? [];
    if (!sharers.every((holder) => this.rules.canShare?.(wish, holder))) return false;
    this.others.set(wish, sharers[0] ? this.of(sharers[0]) : name);
    // Holders that are one member in several siblings are alike, so one stands for all.
    if (!sharers.some((holder) => memberOf(holder) === memberOf(wish))) append(holders, key, wish);
    return true;
  }

  private rename(loser: Wanted, holders: Map<string, Wanted[]>): void {
    const { maxBytes, numbered } = this.rules;
    const contested = this.of(loser).name;
    const holder = holders.get(folded(contested))?.[0];
    for (let attempt = 0; ; attempt++) {
      const suffix = numbered ? String(attempt + 1) : stableHash(`${loser.type} ${memberOf(loser)} ${attempt}`);
      const name = numbered || attempt > 0 ? ourName(withSuffix(contested, suffix, maxBytes)) : this.fallbackOf(loser);
      if (this.take(loser, name, holders)) break;
    }
    if (holder && (loser.fixed || holder.fixed)) this.lost.push({ loser, holder });
  }
}
