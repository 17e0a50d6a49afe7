/** The losses that hbmgen named beforehand, which are all that verify excuses. */
import { groupBy } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostics.js";

export type Loss =
  /** The positions in a list. */
  | "order"
  /** A time's region, such as Europe/Paris, but not its offset. */
  | "zone"
  /** A time's offset and region, but not its instant. */
  | "offset"
  /** Fractions of a second. */
  | "fraction"
  | "null-elements"
  /** The difference between null and a component that holds nothing. */
  | "empty"
  /** Null in place of a component. */
  | "absence"
  /** The class and members of a component's subclass. */
  | "subclass"
  /** What the subtype that declares the member again adds to it. */
  | "narrowing"
  /** The database holds an enum constant by something other than its name. */
  | "enum-name"
  /** Anything about the member: it is given a value, and not compared. */
  | "value";

/** What a diagnostic says about a member that is stored. One that is not stored needs a warning of any code. */
const LOSSES: ReadonlyMap<string, Loss> = new Map([
  ["unordered-inverse", "order"],
  ["component-subclass", "subclass"],
  ["required-component", "absence"],
  ["narrowed-member", "narrowing"],
  ["null-elements", "null-elements"],
  ["time-fraction", "fraction"],
  ["time-zone", "offset"],
  ["time-offset", "offset"],
  ["empty-element", "empty"],
  ["json-change-missed", "value"],
  ["hidden-field", "value"],
]);

export function lossOf({ code }: Diagnostic): Loss | undefined {
  return LOSSES.get(code);
}

/** A member as a diagnostic may name it: any of the types, with the member's name or path. */
export interface MemberAddress {
  types: readonly string[];
  member: string;
}

export class NamedLosses {
  private readonly byMember: Map<string | undefined, Diagnostic[]>;

  constructor(diagnostics: readonly Diagnostic[]) {
    this.byMember = groupBy(diagnostics, ({ member }) => member);
  }

  of(addresses: readonly MemberAddress[]): Loss[] {
    return this.about(addresses).flatMap((diagnostic) => lossOf(diagnostic) ?? []);
  }

  isWarnedOf(addresses: readonly MemberAddress[]): boolean {
    return this.about(addresses).some(({ severity }) => severity === "warning");
  }

  isToldOf(code: string, addresses: readonly MemberAddress[]): boolean {
    return this.about(addresses).some((diagnostic) => diagnostic.code === code);
  }

  private about(addresses: readonly MemberAddress[]): Diagnostic[] {
    return addresses.flatMap(({ types, member }) =>
      (this.byMember.get(member) ?? []).filter(({ type }) => type !== undefined && types.includes(type)),
    );
  }
}
