import { ownValue } from "../support/collections.js";
import type { Diagnostic } from "../support/diagnostics.js";

/** The `annotations` setting: for each decorator or Java annotation, the known ones that it counts as. */
export type AliasSetting = Readonly<Record<string, string | readonly string[]>>;

/** Answers the readers from that setting, and remembers what they asked for. */
export class Aliases {
  private readonly used: Set<string> = new Set();

  constructor(private readonly setting: AliasSetting = {}) {}

  /** Empty for one that means nothing to the mapping, and undefined for one that the setting does not name. */
  of(name: string): string[] | undefined {
    const meant = ownValue(this.setting, name);
    if (meant === undefined) return undefined;
    this.used.add(name);
    return [meant].flat();
  }

  unused(): Diagnostic[] {
    return Object.keys(this.setting)
      .filter((name) => !this.used.has(name))
      .map((name) => ({
        severity: "warning",
        code: "unused-annotation",
        message: `"annotations" names ${name}, which no source or class of the model has.`,
        fix: "Give its name without the @.",
      }));
  }
}
