/** The enum that stands for a union of literals. The graph has no type for it, so it is made when a rule asks. */

import { newTypeSchema } from "../../model/graph/references.js";
import { shapeOf } from "../../model/graph/shape.js";
import { forEachValue } from "../../model/graph/values-in.js";
import type { TypeSchema } from "../../model/graph/vocabulary.js";
import { only } from "../../support/collections.js";
import { singular } from "../../support/plurals.js";
import { pascalCase, wordsOf } from "../../support/words.js";
import { perRun } from "../engine/run.js";
import type { Model, ModelType } from "../state/model.js";
import { NOTHING_STATED } from "../state/stated.js";
import { schemaAt } from "./keywords.js";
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

const made = perRun((_: Model) => new Map<string, ModelType>());

/** One without an alias is named after its member, as `InvoiceStatus`. */
export function enumOfLiterals(at: ValueAt, literals: readonly string[], isText: boolean): ModelType {
  const { member, site } = at;
  const alias = aliasOf(at, literals);
  const key = `${alias ?? `${member.declaredIn.id} ${member.name}`} ${isText} ${keyOf(literals)}`;
  const known = made(site.hierarchy).get(key);
  if (known) return known;
  const words = wordsOf(member.name).map((word, index, all) =>
    member.shape.kind === "collection" && index === all.length - 1 ? singular(word) : word,
  );
  const name = alias ?? member.declaredIn.name + pascalCase(words.join(" "));
  const id = alias ?? `${member.declaredIn.id}.${member.name}`;
  const constants = constantsFor(literals, isText);
  const schema: TypeSchema = {
    ...newTypeSchema(name, { id, language: member.declaredIn.facts.language, kind: "enum", constants }),
    enum: isText ? [...literals] : literals.map(Number),
  };
  const relatives = { parents: [], subtypes: [], members: [], stateless: [] };
  const type = { id, name, schema, facts: schema["x-type"], stated: NOTHING_STATED, ...relatives };
  made(site.hierarchy).set(key, type);
  return type;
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
