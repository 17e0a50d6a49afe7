/** JPA has no name for a boolean that is stored as Y or N, and Hibernate 5 ships no converter for it. */

import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Converter, Converters } from "../../model/mapping/generated.js";
import type { HibernateVersion } from "../../model/settings/settings.js";
import { sortedBy } from "../../support/collections.js";
import { pascalCase } from "../../support/words.js";

function letters(yes: string, no: string): Pick<Converter, "stored" | "conversion"> {
  const conversion = { write: `value ? '${yes}' : '${no}'`, read: `Character.toUpperCase(stored) == '${yes}'` };
  return { stored: "java.lang.Character", conversion };
}

const FORMS: ReadonlyMap<string, Pick<Converter, "stored" | "conversion">> = new Map([
  ["yes_no", letters("Y", "N")],
  ["true_false", letters("T", "F")],
  ["numeric_boolean", { stored: "java.lang.Integer", conversion: { write: "value ? 1 : 0", read: "stored == 1" } }],
]);

export class BooleanConverters {
  private readonly used: Map<string, Converter> = new Map();

  constructor(
    private readonly helperPackage: string,
    private readonly hibernate: HibernateVersion,
  ) {}

  classFor(type: string): string | undefined {
    const form = FORMS.get(type);
    if (!form || hibernateHas(this.hibernate, "ormBooleanConverters")) return undefined;
    const className = `${this.helperPackage}.${pascalCase(type)}Converter`;
    this.used.set(type, { className, form: "known", javaType: "java.lang.Boolean", field: null, ...form });
    return className;
  }

  /** Those that were asked for, beside those of the new classes. */
  addedTo(others: Converters | undefined): Converters | undefined {
    if (this.used.size === 0) return others;
    const classes = sortedBy([...(others?.classes ?? []), ...this.used.values()], ({ className }) => className);
    return { helperPackage: this.helperPackage, json: null, ...others, classes };
  }
}
