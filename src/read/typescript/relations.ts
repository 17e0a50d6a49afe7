/** The entity that a relation's decorator names, which beats the type that the member is declared with. */
import type { Declaration, Symbol as TsSymbol } from "typescript";
import type { ValueSchema } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { ts } from "./compiler.js";
import { resolve } from "./forms.js";
import { isOptions } from "./libraries/arguments.js";
import { type Annotations, isOfOrm } from "./libraries/decorators.js";
import type { Reading, Site } from "./reading.js";
import { reference } from "./values.js";
import { isAbsent, type Written } from "./written.js";

const RELATION = /#((One|Many)To(One|Many)|Has(One|Many)|BelongsTo(Many)?)$/;

/** Undefined where the member is no relation, or is declared with its target. */
export function relationValueOf(
  reading: Reading,
  member: { annotations: Annotations; declaration: Declaration; written: Written },
  site: Site,
): ValueSchema | undefined {
  const [name, values] =
    Object.entries(member.annotations).find(([each]) => isOfOrm(each) && RELATION.test(each)) ?? [];
  if (!name || !values) return undefined;
  // Sequelize names the join table's class after the target, and the last one is what was kept.
  if (name.endsWith("#BelongsToMany")) return undefined;
  const stated =
    (isOptions(values.entity) ? values.entity.target : values.entity) ?? values.target ?? [values.value].flat()[0];
  if (typeof stated !== "string") return undefined;
  const { held, unique } = heldBy(reading, member.written);
  const target = held?.name === stated ? held : classCalled(reading, stated, member.declaration);
  if (!target || target === held) return undefined;
  const value = reference(reading.entryOf(target, site.aside), []);
  return name.endsWith("Many") ? { type: "array", items: value, ...(unique && { uniqueItems: true }) } : value;
}

function heldBy(reading: Reading, written: Written, depth = 0): { held?: TsSymbol; unique?: boolean } {
  const { form } = resolve(reading.kinds, written);
  if (form.is === "named") return { held: form.symbol };
  if (depth > 2) return {};
  if (form.is === "list") return { ...heldBy(reading, form.element, depth + 1), unique: form.unique };
  const present = form.is === "union" ? only(form.parts.filter(({ type }) => !isAbsent(type))) : undefined;
  return present ? heldBy(reading, present, depth + 1) : {};
}

/** A target that is given as text need not be imported. */
function classCalled({ checker, declared }: Reading, name: string, place: Declaration): TsSymbol | undefined {
  const isClass = (symbol: TsSymbol): boolean => (symbol.flags & ts.SymbolFlags.Class) !== 0;
  const local = checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  const inScope =
    local &&
    checker.getExportSymbolOfSymbol(local.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local);
  return inScope && isClass(inScope) ? inScope : only(declared.get(name)?.filter(isClass) ?? []);
}
