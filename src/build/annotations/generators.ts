/** `@GeneratedValue`, with the generator that it names or Hibernate's default one. */
import { hibernateHas } from "../../model/capabilities/hibernate.js";
import type { Table } from "../../model/mapping/mapping.js";
import type { Annotation, Annotations } from "../../rules/annotations/annotation.js";
import { isAnnotated } from "../../rules/annotations/classes.js";
import { annotatedMember } from "../../rules/annotations/members.js";
import type { EntityPlan } from "../../rules/hierarchy/entity.js";
import { inheritedSetting, type Member } from "../../rules/state/model.js";
import type { IdPlan } from "../../rules/storage/plan.js";
import type { Generation as AnyGeneration } from "../facts.js";
import { tableFrom } from "./columns.js";
import { type Reading, writtenName } from "./reading.js";
import { tableNameOf } from "./tables.js";

interface Generation extends AnyGeneration {
  sequence: Table | null;
}

interface Definition {
  kind: (typeof KINDS)[number];
  name: string | undefined;
  annotation: Annotation;
}

/** By name. */
type Generators = ReadonlyMap<string | undefined, Definition>;

const KINDS = ["SequenceGenerator", "TableGenerator", "hibernate.GenericGenerator"] as const;
const DEFAULT_STEP = 50;
const ASSIGNED: Generation = { generator: "assigned", sequence: null };
const UUID_GENERATORS = /^(uuid2|org\.hibernate\.id\.UUIDGenerator)$/;

function definitionsOn(annotations: Annotations): Definition[] {
  return KINDS.flatMap((kind) =>
    annotations.all(kind).map((annotation) => ({ kind, annotation, name: annotation.text("name") })),
  );
}

export function namedGenerators(reading: Reading): Generators {
  const types = [...reading.gathering.plan.types.values()].filter(isAnnotated);
  const all = types.flatMap((type) => [
    reading.ofType(type),
    ...type.members.filter(({ stated }) => stated.values.id).map((member) => reading.ofMember(member)),
  ]);
  return new Map(all.flatMap(definitionsOn).map((definition) => [definition.name, definition]));
}

export function generationOf(entity: EntityPlan, id: IdPlan, named: Generators, reading: Reading): Generation {
  const [first, ...rest] = id.parts;
  if (!first || rest.length > 0 || first.storage.kind !== "basic") return ASSIGNED;
  const annotated = annotatedGeneration(entity, first.member, first.storage.type.javaType, named, reading);
  const [generator, sequence] = [inheritedSetting(entity.type, "generator"), inheritedSetting(entity.type, "sequence")];
  if (!generator && !sequence) {
    const outcome = annotated.generatorTable
      ? `table ${annotated.generatorTable.table.name}`
      : annotated.sequence && `sequence ${annotated.sequence.name}`;
    const grounds = { rule: annotatedMember.name, reason: "@GeneratedValue says so" };
    if (outcome) reading.gathering.plan.journal.record(entity.type, null, "sequence", outcome, grounds);
    return annotated;
  }
  const chosen = generator ? id.generator : "sequence";
  if (chosen !== "sequence" && chosen !== "native") return { generator: chosen, sequence: null };
  const name = sequence
    ? writtenName(sequence.answer)
    : (annotated.sequence ?? reading.sqlName(undefined, defaultSequence(entity, reading)));
  return {
    generator: chosen,
    sequence: annotated.sequence && !sequence ? annotated.sequence : tableFrom(undefined, name, reading),
    step: annotated.step,
  };
}

function annotatedGeneration(
  entity: EntityPlan,
  id: Member,
  javaType: string,
  named: Generators,
  reading: Reading,
): Generation {
  const { hibernate } = reading.gathering.plan;
  const annotations = reading.ofMember(id);
  const generated = annotations.get("GeneratedValue");
  const [strategy = "AUTO", name] = [generated?.text("strategy"), generated?.text("generator")];
  if (annotations.get("hibernate.UuidGenerator") || strategy === "UUID") return { generator: "uuid", sequence: null };
  if (!generated) return ASSIGNED;
  const local = [annotations, ...reading.ownClasses(entity).map((type) => reading.ofType(type))].flatMap(definitionsOn);
  const nearest = hibernateHas(hibernate, "findsUnnamedGenerators")
    ? local.find(({ kind }) =>
        kind.startsWith(strategy === "TABLE" ? "Table" : strategy === "SEQUENCE" ? "Sequence" : ""),
      )
    : undefined;
  const definition =
    name === undefined
      ? nearest
      : (local.find((each) => each.name === name) ?? foreignDefinition(name, id, named, reading));
  if (definition?.kind === "hibernate.GenericGenerator") return genericGeneration(definition.annotation, id, reading);
  if (strategy === "IDENTITY") return { generator: "identity", sequence: null };
  if (!definition && /^java\.(util\.UUID|lang\.String)$/.test(javaType)) return { generator: "uuid", sequence: null };
  if (!definition && name === "increment") return genericGeneration(undefined, id, reading);
  const isTable = definition ? definition.kind === "TableGenerator" : strategy === "TABLE";
  const [annotation, ownName] = [definition?.annotation, definition?.name ?? name];
  const isShared = !definition && name === undefined && hibernateHas(hibernate, "sharesOneSequence");
  const start = annotation?.count("initialValue");
  const counting = {
    step: annotation?.count("allocationSize") ?? (isShared ? 1 : DEFAULT_STEP),
    ...(start !== undefined && { start }),
    ...(!definition &&
      name === undefined &&
      ({ byDefault: isTable ? "TABLE" : strategy === "SEQUENCE" ? "SEQUENCE" : "AUTO" } as const)),
  };
  if (!isTable) {
    const sequence = reading.sqlName(annotation?.text("sequenceName") ?? ownName, defaultSequence(entity, reading));
    return { generator: "sequence", sequence: tableFrom(annotation, sequence, reading), ...counting };
  }
  const table = reading.sqlName(annotation?.text("table") ?? ownName, "hibernate_sequences");
  const generatorTable = {
    table: tableFrom(annotation, table, reading),
    keyColumn: annotation?.text("pkColumnName") ?? "sequence_name",
    valueColumn: annotation?.text("valueColumnName") ?? "next_val",
    key: annotation?.text("pkColumnValue") ?? (annotation ? tableNameOf(entity, reading).name : "default"),
  };
  return { generator: "native", sequence: null, generatorTable, ...counting };
}

/** JPA shares a generator's name throughout the persistence unit, and Hibernate does only when it is told to. */
function foreignDefinition(
  name: string,
  id: Member,
  named: Generators,
  { gathering }: Reading,
): Definition | undefined {
  const { hibernate, journal } = gathering.plan;
  const definition = named.get(name);
  if (!definition) return undefined;
  const isFound = hibernateHas(hibernate, "findsForeignGenerators");
  const outcome = isFound
    ? "may not find it, and the mapping uses it"
    : `counts with a new one called ${name}, and so does the mapping`;
  const message = `Another class defines its generator "${name}". Without hibernate.jpa.compliance.global_id_generators, Hibernate ${hibernate} ${outcome}.`;
  journal.warn(
    id.declaredIn,
    id.name,
    "foreign-generator",
    message,
    'Check the database, and name its "sequence" if that differs.',
  );
  return isFound ? definition : undefined;
}

function defaultSequence(entity: EntityPlan, reading: Reading): string {
  if (hibernateHas(reading.gathering.plan.hibernate, "sharesOneSequence")) return "hibernate_sequence";
  return `${tableNameOf(entity, reading).name}_SEQ`;
}

function genericGeneration(annotation: Annotation | undefined, id: Member, reading: Reading): Generation {
  const name = annotation?.text("strategy") ?? annotation?.text("type") ?? "increment";
  const entries = (annotation?.all("parameters") ?? []).map((each) => [each.text("name"), each.text("value") ?? ""]);
  if (name === "assigned") return ASSIGNED;
  if (entries.length === 0 && UUID_GENERATORS.test(name)) return { generator: "uuid", sequence: null };
  if (name === "identity") return { generator: "identity", sequence: null };
  const hibernateGenerator = {
    name,
    parameters: Object.fromEntries(entries),
    portable: false,
    source: reading.sourceOf(id.declaredIn),
  };
  return { generator: /uuid/i.test(name) ? "uuid" : "native", sequence: null, hibernateGenerator };
}
