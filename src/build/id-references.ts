/** Gives attributes what the rules decided of the ids that they hold. */

import type { Attribute, ForeignKeyColumn, ToOneAttribute } from "../model/mapping/mapping.js";
import { rootOf } from "../rules/hierarchy/entity.js";
import type { IdReference } from "../rules/references/questions.js";
import { isJava } from "../rules/state/model.js";
import type { Part, StoredEntity } from "../rules/storage/plan.js";
import type { Builder } from "./builder.js";

const READ_ONLY = { insertable: false, updatable: false } as const;
const ON_DELETE = { refuse: null, cascade: "cascade", "set-null": "set null" } as const;

export function withIdReference(attribute: Attribute, part: Part, { plan, java }: Builder): Attribute {
  const id = plan.twinIds.get(part);
  const reference = plan.idReferences.get(id ?? part);
  if (!reference) return attribute;
  const { target, enforced, onDelete, twin, join } = reference;
  // Hibernate asks a generated class's getter for the id, which the association may supply, and sets only the latter's field.
  const isGenerated = twin !== undefined && !isJava(part.member.declaredIn);
  if (id && "columns" in attribute) {
    const columns = twin?.writes ? attribute.columns : attribute.columns.map((column) => ({ ...column, ...READ_ONLY }));
    const isPlain = enforced && onDelete === "refuse";
    const sharesColumnWith = java.nameOf(id);
    return {
      ...attribute,
      ...(isGenerated && { access: "field" }),
      columns,
      sharesColumnWith,
      ...(!isPlain && { foreignKey: { name: null, constrained: false } }),
    };
  }
  const association = twin ? java.nameOf(twin.part) : (join ?? null);
  const references = { target: java.classes.of(target.type), enforced, onDelete: ON_DELETE[onDelete], association };
  return twin?.writes && attribute.kind === "basic"
    ? { ...attribute, references, column: { ...attribute.column, ...READ_ONLY } }
    : { ...attribute, references, ...(isGenerated && { access: "property", field: null }) };
}

/** The associations that are there for queries alone. */
export function joinsOf({ allParts }: StoredEntity, builder: Builder): ToOneAttribute[] {
  return allParts.flatMap((part) => {
    const reference = builder.plan.idReferences.get(part);
    return reference?.join === undefined ? [] : (joinOf(part, reference.join, reference, builder) ?? []);
  });
}

function joinOf(part: Part, name: string, { target }: IdReference, builder: Builder): ToOneAttribute | undefined {
  const { java, names, facts, plan } = builder;
  const [key] = plan.stored.get(rootOf(target))?.id?.parts ?? [];
  const [own, referred] = [facts.members.get(part)?.storage, key && facts.members.get(key)?.storage];
  if (own?.kind !== "basic" || referred?.kind !== "basic") return undefined;
  const references = names.nameOf(referred.column);
  const column: ForeignKeyColumn = { ...names.column(own.column), unique: false, ...READ_ONLY, references };
  const className = java.classes.of(target.type);
  return {
    name,
    sourceName: name,
    description: `For queries: the ${target.type.name} whose id is in ${java.nameOf(part)}.`,
    access: "field",
    field: name,
    declaredIn: java.declaringClass(part),
    javaType: className,
    generic: false,
    kind: "many-to-one",
    target: className,
    columns: [column],
    mappedBy: null,
    optional: true,
    cascade: [],
    fetch: null,
    sharesColumnWith: java.nameOf(part),
    queryOnly: true,
  };
}
