/** `<id>`, `<composite-id>` and their generators. */

import { NATIVE_SEQUENCES } from "../../model/capabilities/features.js";
import { hasOldGenerators, hibernateHas } from "../../model/capabilities/hibernate.js";
import type { TextByName } from "../../model/mapping/features.js";
import type { Attribute, Identifier } from "../../model/mapping/mapping.js";
import type { Table } from "../../model/mapping/sql.js";
import { isPrimitive } from "../../rules/lexicon/java-types.js";
import { ownValue } from "../../support/collections.js";
import { spelt } from "../naming/namespace.js";
import { attributesIn, closed, componentOf, propertyOf, requireClass } from "./attributes.js";
import { columnsIn, parseSqlName } from "./columns.js";
import { HbmNode } from "./node.js";
import { type Scope, unmappable } from "./reading.js";
import { applyMemberSettings } from "./settings.js";
import { makerHas, tellDefault } from "./version-defaults.js";

type Generation = Omit<Identifier, "kind" | "attributes" | "columns" | "idClass">;

const ASSIGNED: Generation = { generator: "assigned", sequence: null };
const IDENTITY: Generation = { generator: "identity", sequence: null };
const SHORT_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Assigned: "assigned",
    IdentityGenerator: "identity",
    IncrementGenerator: "increment",
    ForeignGenerator: "foreign",
    SequenceGenerator: "sequence",
    UUIDGenerator: "uuid2",
    UUIDHexGenerator: "uuid",
    "enhanced.SequenceStyleGenerator": "enhanced-sequence",
    "enhanced.TableGenerator": "enhanced-table",
  }),
);
const SEQUENCE_PARAMETERS = "sequence sequence_name increment_size initial_value schema catalog optimizer".split(" ");
const TABLE_PARAMETERS =
  "table_name segment_column_name value_column_name segment_value prefer_entity_table_as_segment_value increment_size initial_value schema catalog optimizer".split(
    " ",
  );
const NEWER_DEFAULT_STEP = 50;

export function identifierOf(outer: Scope): Identifier {
  const node = outer.owner.node.requiredChild("id", "composite-id");
  const scope: Scope = { ...outer, isKey: true, updatable: true };
  applyMemberSettings(node, scope);
  const generatorNode = statedGenerator(node, scope);
  const { attributes, ...shape } = shapeOf(node, scope);
  const [first] = attributes;
  const unsaved = node.peek("unsaved-value");
  if (["null", "undefined"].includes(unsaved ?? "") || (unsaved === "0" && isPrimitive(first?.javaType ?? "")))
    node.ignore("unsaved-value");
  const generation = generatorNode ? generationOf(generatorNode, first?.javaType, scope) : ASSIGNED;
  if (shape.kind !== "composite" && first) closed(first, node);
  return { ...shape, ...generation, attributes, columns: attributes.flatMap(columnsIn) };
}

/** The id's own, unless a setting names another. */
function statedGenerator(id: HbmNode, { owner }: Scope): HbmNode | undefined {
  const own = id.child("generator");
  const { sequence, generator = sequence && "sequence" } = owner.settings;
  if (!generator) return own;
  const { line } = id.source;
  const children = sequence ? [{ tag: "param", line, attributes: { name: "sequence" }, text: sequence }] : [];
  const stated = new HbmNode({
    tag: "generator",
    ...id.source,
    attributes: { class: generator === "uuid" ? "uuid2" : generator },
    children,
  });
  id.replace(own, stated);
  return id.child("generator");
}

function shapeOf(node: HbmNode, scope: Scope): Pick<Identifier, "kind" | "attributes" | "idClass"> {
  const isNamed = node.peek("name") !== undefined;
  if (node.tag === "id") {
    if (!isNamed) throw unmappable(node, "which no member holds");
    return { kind: "simple", attributes: [propertyOf(node, scope)], idClass: null };
  }
  node.ignore("mapped");
  if (isNamed) return { kind: "embedded", attributes: [componentOf(node, scope)], idClass: null };
  node.ignore("access");
  const idClass = node.attribute("class") ?? null;
  if (idClass !== null) requireClass(idClass, node, scope);
  const isPart = (attribute: Attribute): attribute is Identifier["attributes"][number] =>
    attribute.kind !== "collection";
  return { kind: "composite", attributes: attributesIn(node, scope, []).filter(isPart), idClass };
}

function generationOf(node: HbmNode, javaType: string | undefined, scope: Scope): Generation {
  const stated = node.required("class");
  const className = scope.reading.generatorAliases.get(stated) ?? stated;
  const name = SHORT_NAMES.get(className.replace(/^(org|net\.sf)\.hibernate\.id\./, "")) ?? className;
  const parameters = node.parameters();
  const own = (nearest: Generation, portable: boolean, counting = nearest): Generation => ({
    ...nearest,
    hibernateGenerator: {
      name: name === "sequence" ? "enhanced-sequence" : name,
      parameters: withDefaults(parameters, counting, scope),
      portable,
      source: node.source,
    },
  });
  const isPlain = (known: string[]): boolean =>
    Object.keys(parameters).every((key) => known.includes(key)) &&
    /^(pooled|none|)$/.test(parameters.optimizer ?? "") &&
    !(parameters.optimizer === "none" && Number(parameters.increment_size) > 1);
  const { database, fromHibernate } = scope.reading.options;
  switch (name) {
    case "assigned":
      return ASSIGNED;
    case "identity":
      return IDENTITY;
    case "native":
      if (database && NATIVE_SEQUENCES.includes(database))
        return own(sequenceOf(parameters, node, scope), isPlain(SEQUENCE_PARAMETERS));
      if (database || fromHibernate === undefined) return own(IDENTITY, database !== undefined);
      return own(IDENTITY, false, sequenceOf(parameters, node, scope));
    case "sequence":
    case "enhanced-sequence":
    case "sequence-identity":
      return own(sequenceOf(parameters, node, scope), isPlain(SEQUENCE_PARAMETERS));
    case "enhanced-table":
      return own(counterOf(parameters, node, scope), isPlain(TABLE_PARAMETERS));
    case "uuid2":
    case "uuid":
    case "uuid.hex": {
      const hasStrategy = javaType === "java.util.UUID" || hibernateHas(scope.reading.hibernate, "ormUuidStrategy");
      const isSame = name === "uuid2" && hasStrategy && javaType !== "byte[]" && isPlain([]);
      return own(isSame ? { generator: "uuid", sequence: null } : ASSIGNED, isSame);
    }
    default:
      return own(ASSIGNED, false);
  }
}

function numberIn(parameters: TextByName, name: string, node: HbmNode): number | undefined {
  const text = ownValue(parameters, name);
  if (text === undefined || /^\d{1,9}$/.test(text)) return text === undefined ? undefined : Number(text);
  throw node.invalid(`The parameter ${name} must be a whole number.`);
}

function qualified(text: string, { schema, catalog }: TextByName): Table {
  const [name = "", inSchema = schema, inCatalog = catalog] = text.split(".").reverse();
  return {
    ...parseSqlName(name),
    schema: inSchema ? parseSqlName(inSchema) : null,
    ...(inCatalog && { catalog: parseSqlName(inCatalog) }),
  };
}

/** The defaults changed in Hibernate 6, so the user is told which ones were taken. */
function tellDefaults(taken: string[], node: HbmNode, { reading, owner }: Scope): void {
  if (taken.length === 0) return;
  const message = `The generator of ${owner.entity.simpleName} gets Hibernate ${reading.hibernate}'s default ${taken.join(" and ")}, which other versions do not share.`;
  tellDefault(message, node, reading, "generator");
}

/** What the parameter `sequence` states. Hibernate 5 ignores it, and later versions take it for a name alone. */
function olderSequenceOf(name: string, node: HbmNode, { reading }: Scope): { name?: string; step?: number } {
  const { fromHibernate } = reading.options;
  const message = `The sequence ${name} is taken to step by 1, as on Hibernate 3 and 4. Hibernate 5 uses hibernate_sequence in its place, and later versions step it by ${NEWER_DEFAULT_STEP}.`;
  tellDefault(message, node, reading, "sequence parameter");
  if (fromHibernate === undefined || hasOldGenerators(fromHibernate)) return { name, step: 1 };
  if (makerHas(reading, "hbmSequencePerTable")) return { name };
  reading.journal.report("warning", {
    code: "version-default",
    ...node.source,
    message: `Hibernate 5 ignores the parameter "sequence", so the ids come from hibernate_sequence, and not from ${name}.`,
    fix: "If the application sets hibernate.id.new_generator_mappings to false, use --from-hibernate 4.",
    checklist: { kind: "sequence parameter", harm: "data" },
  });
  return {};
}

function sequenceOf(parameters: TextByName, node: HbmNode, scope: Scope): Generation {
  const isNewer = makerHas(scope.reading, "hbmSequencePerTable");
  const { sequence, sequence_name: ownName } = parameters;
  const older = sequence === undefined || ownName !== undefined ? {} : olderSequenceOf(sequence, node, scope);
  const statedName = ownName ?? older.name;
  const statedStep = numberIn(parameters, "increment_size", node) ?? older.step;
  const name = statedName ?? (isNewer ? `${scope.table.name}_SEQ` : "hibernate_sequence");
  const step = statedStep ?? (isNewer ? NEWER_DEFAULT_STEP : 1);
  tellDefaults([...(statedName ? [] : [`name, ${name}`]), ...(statedStep ? [] : [`step, ${step}`])], node, scope);
  return {
    generator: "sequence",
    sequence: qualified(name, parameters),
    step,
    start: numberIn(parameters, "initial_value", node),
  };
}

/** A generator that is passed on as it is would get the defaults of the Hibernate that runs it, so it is told the old ones. */
function withDefaults(parameters: TextByName, { sequence, step }: Generation, { reading }: Scope): TextByName {
  if (reading.options.fromHibernate === undefined || step === undefined) return parameters;
  const { sequence: _, ...others } = parameters;
  const name = sequence && [sequence.catalog, sequence.schema, sequence].flatMap((part) => (part ? spelt(part) : []));
  return { ...(name && { sequence_name: name.join(".") }), increment_size: String(step), ...others };
}

function counterOf(parameters: TextByName, node: HbmNode, scope: Scope): Generation {
  const isNewer = makerHas(scope.reading, "hbmSequencePerTable");
  const statedStep = numberIn(parameters, "increment_size", node);
  const step = statedStep ?? (isNewer ? NEWER_DEFAULT_STEP : 1);
  tellDefaults(statedStep ? [] : [`step, ${step}`], node, scope);
  const generatorTable = {
    table: qualified(parameters.table_name ?? "hibernate_sequences", parameters),
    keyColumn: parameters.segment_column_name ?? "sequence_name",
    valueColumn: parameters.value_column_name ?? "next_val",
    key:
      parameters.segment_value ??
      (parameters.prefer_entity_table_as_segment_value === "true" ? scope.table.name : "default"),
  };
  // JPA counts the last value that was used, and Hibernate the first.
  const first = numberIn(parameters, "initial_value", node);
  return { generator: "native", sequence: null, generatorTable, step, start: first && first - 1 };
}
