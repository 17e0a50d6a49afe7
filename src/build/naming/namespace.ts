/** Settles the names of one namespace with every request in view, so that no name depends on the order of asking. */

import { append, compareText, groupBy } from "../../support/collections.js";
import { needsQuotes } from "./reserved-words.js";

export interface Named {
  name: string;
  quoted: boolean;
}

export interface NameRequest {
  /** Filled in by `settle`. */
  target: Named;
  wanted: string;
  /** The user chose it, so it comes first and is not shortened. */
  fixed: boolean;
  /** Tried when `wanted` goes to another. */
  fallback: () => string;
  /** The lowest keeps a contested name. */
  rank: number;
  /** The type and member that ask. They break ties and seed the hash. */
  type: string;
  member: string | null;
  /** Whether this request and one that has the name can both use it. */
  sharesWith?: (holder: NameRequest) => boolean;
}

export interface NamespaceRules {
  maxBytes: number;
  /** Contested names get `_1`, `_2` in the order of asking, in place of fallbacks. */
  numbered: boolean;
  /** Whether the database keeps this name, folded, for itself. A request that is not fixed then gets its fallback. */
  isRefused?: (name: string, request: NameRequest) => boolean;
  /** Whether this name, folded, needs quotes that `needsQuotes` does not give it. */
  isReserved?: (name: string) => boolean;
  onLostName: (loser: NameRequest, holder: NameRequest) => void;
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
export function userName(written: string): Named {
  const inner = USER_QUOTES.exec(written)?.[2];
  return { name: inner ?? written, quoted: inner !== undefined || needsQuotes(written) };
}

function byClaim(a: NameRequest, b: NameRequest): number {
  return (
    Number(b.fixed) - Number(a.fixed) ||
    a.rank - b.rank ||
    compareText(a.member ?? "", b.member ?? "") ||
    compareText(a.type, b.type)
  );
}

export class Namespace {
  private readonly requests: NameRequest[] = [];

  constructor(private readonly rules: NamespaceRules) {}

  request(request: NameRequest): void {
    this.requests.push(request);
  }

  settle(): void {
    const names = new Set<string>();
    for (const request of this.requests) {
      if (request.fixed) Object.assign(request.target, userName(request.wanted));
      else this.name(request, shortened(request.wanted, this.rules.maxBytes));
      const name = folded(request.target.name);
      const isRefused = !request.fixed && this.rules.isRefused?.(name, request);
      if (isRefused) this.name(request, shortened(request.fallback(), this.rules.maxBytes));
      else if (this.rules.isReserved?.(name)) request.target.quoted = true;
      names.add(isRefused ? folded(request.target.name) : name);
    }
    if (names.size === this.requests.length) return;

    const claims = groupBy(this.requests, ({ target }) => folded(target.name));
    const holders = new Map<string, NameRequest[]>();
    const losers: NameRequest[] = [];
    for (const rivals of claims.values()) {
      rivals.sort(this.rules.numbered ? (a, b) => Number(b.fixed) - Number(a.fixed) : byClaim);
      for (const request of rivals) if (!this.take(request, holders)) losers.push(request);
    }
    for (const loser of this.rules.numbered ? losers : losers.sort(byClaim)) this.rename(loser, holders);
  }

  private name({ target }: NameRequest, name: string): void {
    target.name = name;
    target.quoted = needsQuotes(name);
  }

  private take(request: NameRequest, holders: Map<string, NameRequest[]>): boolean {
    const key = folded(request.target.name);
    const others = holders.get(key) ?? [];
    if (!others.every((holder) => request.sharesWith?.(holder))) return false;
    if (others[0]) Object.assign(request.target, { name: others[0].target.name, quoted: others[0].target.quoted });
    // Holders that are one member in several siblings are alike, so one stands for all.
    if (!others.some((holder) => holder.member === request.member)) append(holders, key, request);
    return true;
  }

  private rename(loser: NameRequest, holders: Map<string, NameRequest[]>): void {
    const { maxBytes, numbered, onLostName } = this.rules;
    const contested = loser.target.name;
    const holder = holders.get(folded(contested))?.[0];
    for (let attempt = 0; ; attempt++) {
      const seed = `${loser.type} ${loser.member} ${attempt}`;
      if (numbered) this.name(loser, withSuffix(contested, String(attempt + 1), maxBytes));
      else
        this.name(
          loser,
          attempt === 0 ? shortened(loser.fallback(), maxBytes) : withSuffix(contested, stableHash(seed), maxBytes),
        );
      if (this.take(loser, holders)) break;
    }
    if (loser.fixed && holder) onLostName(loser, holder);
  }
}
