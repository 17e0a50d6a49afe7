/** Models with enums, unions and JSON as people write them. */

export const ENUMS = `
export type Status = "trialing" | "past_due" | "read-only";
export const Stage = { Draft: "draft", Open: "open" } as const;
export type Stage = (typeof Stage)[keyof typeof Stage];
const CURRENCIES = ["EUR", "USD"] as const;
export type Currency = (typeof CURRENCIES)[number];
export type Only = "ONE";
export enum Interval { Monthly = "month", Yearly = "year" }
export interface Money { cents: number; currency: Currency }
export interface Box<T> { held: T }
export interface Slot { day: "mon" | "tue"; hour: string }
export interface Shift { id: Slot; next?: Slot }
export interface Account {
  id: string;
  status: Status;
  before: Status | null;
  same: Account["status"];
  stage?: Stage;
  /** @default "b c" */
  odd: "a'b" | "b c" | "B-C" | "2fa" | "+" | "größe";
  rating: -1 | 0 | 5;
  only: Only;
  kind: "account";
  interval: Interval;
  /** @enumerated value */
  renewal: Interval;
  price: Money;
  roles: ("admin" | "guest")[];
  seen: Set<Status>;
  byCurrency: Partial<Record<Currency, Status>>;
  history: { status: Status; interval: Interval; fees: Partial<Record<Stage, 1 | 2>> }[][];
  boxed: Box<Status>;
  free: Box<string>;
}`;

export const UNIONS = `
export interface Money { cents: number; currency: "EUR" | "USD" }
export type Pricing =
  | { model: "flat"; price: Money }
  | { model: "per_seat"; minSeats: number; until?: Date }
  | { model: "tiered" | "volume"; tiers: { upTo: number | null; beyond?: Pricing }[] };
export interface Email { email: string; note?: string }
export interface Phone { phone: string; note?: string }
export enum Shade { Light = "light", Dark = "dark" }
export interface Plan {
  id: string;
  pricing: Pricing;
  earlier: Pricing[];
  outcome?: { ok: true; at: Date } | { ok: false; "error-code": string };
  contact: Email | Phone;
  owner: Email;
  theme: { shade: Shade.Light; glare: boolean } | { shade: Shade.Dark };
  vague: { a?: string } | { b?: string };
  payload: Record<string, unknown>;
  anything: unknown;
  /** @deprecated use {@link Plan.pricing} */
  price?: string;
  endedAt: Date | null;
  note?: string | null;
}`;

export const TAGS = `
export interface Card { id: string; kind: "card"; last4: string; expired: boolean }
export interface Sepa { id: string; kind: "sepa_debit"; iban: string }
export type Method = Card | Sepa;
export interface Line { text: string; count: number; note?: string; price: { cents: number }; off?: { cents: number } }
export interface Stop { town: string }
export interface Bill { id: string; paidBy: Method; lines: Line[]; tags: string[]; stops: Set<Stop> }`;
