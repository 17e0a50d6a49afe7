export type Pricing =
  { model: "flat"; priceCents: number } | { model: "per_visit"; priceCents: number; freeVisitCount: number };

/** What a member pays for. */
export interface Plan {
  /** @generator uuid */
  id: string;
  name: string;
  pricing: Pricing;
}

export type MembershipStatus = "trial" | "active" | "past_due";

export interface Membership {
  /** @generator uuid */
  id: string;
  planId: Plan["id"];
  email: string;
  status: MembershipStatus;
  startedAt: Date;
  canceledAt: Date | null;
  note?: string;
}
