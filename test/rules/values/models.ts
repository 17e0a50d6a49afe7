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
