/** The annotations that generate an id. */

import type { Annotation } from "../../../model/jpa/annotation.js";
import type { JpaGenerator } from "../../../model/jpa/storage.js";
import { ownValue } from "../../../support/collections.js";
import { lowerFirst } from "../../../support/words.js";
import { classLiteral, simpleNameOf, type Vocabulary } from "./vocabulary.js";

const GENERATOR_CLASSES = {
  increment: "org.hibernate.id.IncrementGenerator",
  uuid: "org.hibernate.id.UUIDHexGenerator",
  "uuid.hex": "org.hibernate.id.UUIDHexGenerator",
  uuid2: "org.hibernate.id.UUIDGenerator",
  foreign: "org.hibernate.id.ForeignGenerator",
  select: "org.hibernate.id.SelectGenerator",
  guid: "org.hibernate.id.GUIDGenerator",
  "enhanced-sequence": "org.hibernate.id.enhanced.SequenceStyleGenerator",
  "enhanced-table": "org.hibernate.id.enhanced.TableGenerator",
};

/** `className` declares the id. */
export function generatorAnnotations(generator: JpaGenerator, className: string, words: Vocabulary): Annotation[] {
  const { generic, strategy } = generator;
  if (generic && !words.can("generatorsByName")) return generatorDefinition(generator, words);
  const ownName = generic?.parameters[0] ? `${lowerFirst(simpleNameOf(className))}Id` : generic?.className;
  const name = generator.name ?? (ownName?.includes(".") ? simpleNameOf(ownName) : ownName) ?? null;
  return [
    words.jpa("GeneratedValue", { strategy: words.jpaConstant("GenerationType", strategy), generator: name }),
    ...generatorDefinition({ ...generator, name }, words),
  ];
}

export function generatorDefinition(generator: JpaGenerator, words: Vocabulary): Annotation[] {
  const { name, sequence, table, generic } = generator;
  const { schema, catalog } = sequence ?? table ?? {};
  const counting = { schema, catalog, initialValue: generator.start, allocationSize: generator.step };
  if (sequence) return [words.jpa("SequenceGenerator", { name, sequenceName: sequence.name, ...counting })];
  if (table) {
    const columns = { pkColumnName: table.keyColumn, valueColumnName: table.valueColumn, pkColumnValue: table.key };
    return [words.jpa("TableGenerator", { name, table: table.name, ...columns, ...counting })];
  }
  if (!generic) return [];
  const parameters = generic.parameters.map((parameter) => words.hibernate("Parameter", parameter));
  if (words.can("generatorsByName"))
    return [words.hibernate("GenericGenerator", { name, strategy: generic.className, parameters })];
  if (generic.className === "native") return [words.hibernate("NativeGenerator")];
  const type = classLiteral(ownValue(GENERATOR_CLASSES, generic.className) ?? generic.className);
  return [words.hibernate("GenericGenerator", { type, parameters })];
}
