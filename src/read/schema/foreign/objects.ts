import { append, isRecord } from "../../../support/collections.js";
import { alternativesOf, isEmpty, partsOf, referencesOf } from "./composition.js";
import { bothOf } from "./constraints.js";
import { othersOf } from "./keywords.js";
import { isObject, keywordsOf, type Meaning, type Meanings } from "./meanings.js";
import { isDefinition } from "./places.js";
import type { Resolver } from "./resolver.js";
import type { SchemaNode } from "./schema-node.js";

/** An object schema, taken apart. */
export interface ObjectOutline {
  parents: SchemaNode[];
  /** The named object types that its `oneOf` or `anyOf` offers. */
  subtypes: SchemaNode[];
  /** Every value is one of the subtypes. */
  abstract: boolean;
  /** Each member with the schemas that it may have. */
  members: Map<string, Meaning[]>;
  /** Inherited members too. */
  required: string[];
  /** The schemas of its members of any name, where it gives them a type; `false` where it forbids such members. */
  others: Meaning[] | false;
}

export class Objects {
  constructor(
    private readonly resolver: Resolver,
    private readonly meanings: Meanings,
  ) {}

  outline(node: SchemaNode): ObjectOutline {
    const parts = partsOf(node);
    const bases = this.basesOf(node);
    const alternatives = alternativesOf(node).map((alternative) => this.meanings.of(alternative));
    const subtypes = alternatives.flatMap((alternative) => this.namedObjects(alternative));
    // A union that lists this type is its parent by that fact. Any other gives it the members of its alternatives.
    const unions = bases.filter((base) => base.shape === "choice" && !this.namedObjects(base).includes(node));
    const variants = [...alternatives.filter((alternative) => this.namedObjects(alternative).length === 0), ...unions];
    const members = this.certainMembers(parts);
    this.addPossibleMembers(members, [...variants.map((variant) => variant.node), ...parts.flatMap(conditionalsOf)]);
    const required = new Set(parts.flatMap(requiredBy));
    return {
      parents: [...new Set(bases.filter(isObject).map((base) => base.node))].filter((parent) => parent !== node),
      subtypes: subtypes.filter((subtype) => subtype !== node),
      abstract: subtypes.length > 0 && variants.length === 0 && !subtypes.includes(node),
      members,
      required: [
        ...[...members.keys()].filter((name) => required.has(name)),
        ...[...required].filter((name) => typeof name === "string").filter((name) => !members.has(name)),
      ],
      others: isClosed(node) ? false : parts.flatMap(typedOthers).map((schema) => this.meanings.of(schema)),
    };
  }

  private basesOf(node: SchemaNode): Meaning[] {
    return referencesOf(node)
      .flatMap((reference) => this.resolver.resolve(reference) ?? [])
      .map((target) => this.meanings.of(target));
  }

  /** The types that an alternative stands for, if all are object types with a name. */
  private namedObjects(meaning: Meaning): SchemaNode[] {
    if (meaning.shape === "choice") {
      const members = this.meanings.unionMembers(meaning.node) ?? [];
      return members.every(isDefinition) ? members : [];
    }
    return meaning.shape === "object" && isDefinition(meaning.node) ? [meaning.node] : [];
  }

  /** A later part refines a member that an earlier one declares. */
  private certainMembers(parts: SchemaNode[]): Map<string, Meaning[]> {
    const members = new Map<string, Meaning[]>();
    for (const property of parts.flatMap(propertiesOf)) {
      const later = this.meanings.of(property);
      const [earlier] = members.get(property.key) ?? [];
      members.set(property.key, [earlier && later.shape === "value" ? refined(earlier, later) : later]);
    }
    return members;
  }

  /** Members that only some values have are optional members of the one type, so that every value can be stored. */
  private addPossibleMembers(members: Map<string, Meaning[]>, variants: SchemaNode[]): void {
    if (variants.length === 0) return;
    const certain = new Set(members.keys());
    const sources = new Set(variants);
    for (const source of sources) {
      const parts = partsOf(source);
      for (const property of parts.flatMap(propertiesOf)) {
        if (!certain.has(property.key)) append(members, property.key, this.meanings.of(property));
      }
      for (const base of this.basesOf(source)) sources.add(base.node);
      for (const inner of [...alternativesOf(source), ...parts.flatMap(conditionalsOf)]) sources.add(inner);
    }
  }
}

function refined(earlier: Meaning, later: Meaning): Meaning {
  if (later.node.keywords.items !== undefined) return later;
  const before = earlier.shape === "value" ? keywordsOf(earlier) : earlier.overrides;
  return { ...earlier, overrides: bothOf(before, keywordsOf(later)) };
}

/** A property whose schema is `false` is forbidden. */
function propertiesOf(part: SchemaNode): SchemaNode[] {
  return part.under("properties").filter((property) => property.value !== false);
}

function requiredBy(part: SchemaNode): unknown[] {
  const marked = propertiesOf(part).filter((property) => property.keywords.required === true);
  return [part.keywords.required, marked.map((property) => property.key)].flat();
}

function conditionalsOf(part: SchemaNode): SchemaNode[] {
  const branches = [part.child("then"), part.child("else")].filter((branch) => branch !== undefined);
  return [...branches, ...part.under("dependentSchemas"), ...part.under("dependencies")];
}

function isClosed({ keywords }: SchemaNode): boolean {
  return othersOf(keywords) === false && keywords.patternProperties === undefined;
}

function typedOthers(part: SchemaNode): SchemaNode[] {
  const patterns = part.under("patternProperties").filter(({ key }) => !key.startsWith("^x-"));
  const rest = part.child("additionalProperties") ?? part.child("unevaluatedProperties");
  return [...(rest ? [rest] : []), ...patterns].filter(({ value }) => isRecord(value) && !isEmpty(value));
}
