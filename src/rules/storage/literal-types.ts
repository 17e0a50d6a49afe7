/** The enum that stands for a union of literals. */

import { shapeOf } from "../../model/graph/shape.js";
import { forEachValue } from "../../model/graph/values-in.js";
import { only } from "../../support/collections.js";
import { wordsOf } from "../../support/words.js";
import { perRun } from "../engine/run.js";
import type { Model, ModelType } from "../state/model.js";
import { schemaAt } from "./keywords.js";
import { typeOfMember } from "./member-types.js";
import type { ValueAt } from "./questions.js";

const keyOf = (literals: readonly string[]): string => JSON.stringify(literals.toSorted());

/** For each set of literals, the aliases that name it, each with the first type that uses it. */
const aliasesOf = perRun(({ types, shapes }: Model) => {
  const byLiterals = new Map<string, Map<string, string>>();
  const meanings = new Map<string, number>([...types.values()].map(({ name }) => [name, 1]));
  for (const { name, schema } of types.values()) {
    forEachValue(schema, (value) => {
      const alias = value["x-alias"];
      const shape = alias === undefined ? undefined : shapeOf(value, shapes);
      if (alias === undefined || shape?.kind !== "scalar" || !shape.literals) return;
      const aliases = byLiterals.get(keyOf(shape.literals)) ?? new Map<string, string>();
      if (aliases.has(alias)) return;
      byLiterals.set(keyOf(shape.literals), aliases.set(alias, name));
      meanings.set(alias, (meanings.get(alias) ?? 0) + 1);
    });
  }
  return { byLiterals, meanings };
});

/** `Invoice["status"]` keeps no alias, so the one alias with the same literals counts too. */
export function aliasOf(at: ValueAt, literals: readonly string[]): string | undefined {
  const { byLiterals, meanings } = aliasesOf(at.site.hierarchy);
  const aliases = byLiterals.get(keyOf(literals)) ?? new Map<string, string>();
  const written = schemaAt(at)?.["x-alias"] ?? "";
  const alias = aliases.has(written) ? written : literals.length > 1 ? only([...aliases.keys()]) : undefined;
  return alias !== undefined && meanings.get(alias) !== 1 ? `${aliases.get(alias)}${alias}` : alias;
}

export function enumOfLiterals(at: ValueAt, literals: readonly string[], isText: boolean): ModelType {
  return typeOfMember(at, `${isText} ${keyOf(literals)}`, {
    kind: "enum",
    alias: aliasOf(at, literals),
    constants: constantsFor(literals, isText),
    values: isText ? [...literals] : literals.map(Number),
  });
}

function constantsFor(literals: readonly string[], isText: boolean): string[] {
  const taken = new Set<string>();
  for (const literal of literals) {
    const words = isText ? wordsOf(literal).join("_").toUpperCase() : literal.replace("-", "MINUS_");
    const wanted = /^\p{L}/u.test(words) ? words : words ? `VALUE_${words}` : literal ? "VALUE" : "EMPTY";
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
    taken.add(name);
  }
  return [...taken];
}
