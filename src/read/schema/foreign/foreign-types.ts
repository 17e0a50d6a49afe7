import { refTo } from "../../../model/graph/references.js";
import { forEachValue } from "../../../model/graph/values-in.js";
import type { PropertySchema, ValueSchema } from "../../../model/graph/vocabulary.js";
import { append, setOwn } from "../../../support/collections.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import { HeapBudget } from "../../heap-budget.js";
import type { ReadType } from "../../reader.js";
import type { Documents, SchemaDocument } from "../documents.js";
import type { StoredTypes } from "../stored-types.js";
import { mergedKeywords, subschema } from "./composition.js";
import { examplesOf } from "./constraints.js";
import {
  adoptSubtypes,
  completeMappings,
  type Draft,
  dropRestatedMembers,
  dropUnknownRequirements,
  statedMapping,
  toTypeSchema,
} from "./drafts.js";
import { constantsOf } from "./enums.js";
import { discriminatorOf, hintsOf } from "./keywords.js";
import { Meanings } from "./meanings.js";
import { nameTypes } from "./names.js";
import { Objects } from "./objects.js";
import { type Exchange, exchangesOf } from "./operations.js";
import { enclosing, keyOf, schemasOffered } from "./places.js";
import { Resolver } from "./resolver.js";
import type { SchemaNode } from "./schema-node.js";
import { Values } from "./values.js";

/** The types of schemas that others wrote, in our vocabulary. */
export class ForeignTypes {
  private readonly resolver: Resolver;
  private readonly meanings: Meanings;
  private readonly values: Values;
  private readonly objects: Objects;
  /** Every type met so far, with the `$ref` that stands for it until it has a name. */
  private readonly placeholders = new Map<SchemaNode, string>();
  private readonly drafts = new Map<SchemaNode, Draft>();
  private readonly offered = new Set<SchemaNode>();
  /** The key under which an API lists a schema that is a file of its own. */
  private readonly listedAs = new Map<SchemaNode, string>();
  private readonly exchanges = new Map<SchemaNode, Exchange[]>();
  private readonly inputs: Set<SchemaDocument>;

  constructor(
    inputs: SchemaDocument[],
    documents: Documents,
    private readonly stored: StoredTypes,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.inputs = new Set(inputs);
    this.resolver = new Resolver(documents, diagnostics);
    this.meanings = new Meanings(this.resolver, diagnostics);
    this.values = new Values(this.meanings, (node) => this.referTo(node));
    this.objects = new Objects(this.resolver, this.meanings);

    // Every input's `$id` is known before the first reference is followed.
    const foreign = inputs.filter(({ kind }) => kind !== "stored" && kind !== "other");
    const roots = foreign.map((document) => this.resolver.rootOf(document));
    for (const root of roots) {
      for (const schema of schemasOffered(root)) this.offer(schema);
      const exchanges = root.document.kind === "api" ? exchangesOf(root, this.resolver) : [];
      for (const { schema } of exchanges) this.offer(schema);
      for (const exchange of exchanges) this.noteExchange(exchange);
      if (root.document.kind === "schema") this.noteExchange({ schema: root, addressed: false, examples: [] });
    }
    // The map grows on the way, so a chain of references takes no stack.
    const budget = new HeapBudget();
    for (const node of this.placeholders.keys()) {
      budget.takeType(node.under("properties").length);
      this.drafts.set(node, this.draft(node));
    }
    adoptSubtypes(this.drafts);
    completeMappings(this.drafts, this.listedAs);
    dropRestatedMembers(this.drafts);
    dropUnknownRequirements(this.drafts);
  }

  hasUsed(document: SchemaDocument): boolean {
    return this.resolver.hasReached(document);
  }

  /** The finished types, under ids other than those given. */
  named(takenIds: string[]): ReadType[] {
    const names = nameTypes([...this.drafts.keys()], this.listedAs, takenIds);
    const refs = new Map([...names].map(([node, { id }]) => [this.placeholders.get(node), refTo(id)]));
    return [...names].flatMap(([node, name]) => {
      const draft = this.drafts.get(node);
      if (!draft) return [];
      const schema = toTypeSchema(draft, name, (other) => this.referTo(other), names);
      forEachValue(schema, (value) => {
        if (value.$ref) value.$ref = refs.get(value.$ref) ?? value.$ref;
      });
      if (draft.others) this.diagnostics.push(extraMembers(node, name.id));
      return [{ schema, file: node.document.file }];
    });
  }

  private offer(schema: SchemaNode): void {
    let meaning = this.meanings.of(schema);
    // A file that describes a list of records puts the record forward.
    const items = meaning.shape === "value" && !schema.parent ? subschema(meaning.node, "items") : undefined;
    if (items) meaning = this.meanings.of(items);
    if (!this.values.isType(meaning)) return;
    const { node } = meaning;
    const key = schema.document.kind === "schema" ? undefined : keyOf(schema);
    if (key !== undefined && !node.parent && !this.listedAs.has(node)) this.listedAs.set(node, key);
    this.offered.add(node);
    this.referTo(node);
  }

  /** A named list stands for its items. */
  private noteExchange(exchange: Exchange): void {
    const { node, shape } = this.meanings.of(exchange.schema);
    const items = shape === "value" ? subschema(node, "items") : undefined;
    if (!items) append(this.exchanges, node, exchange);
    else {
      const examples = exchange.examples.flatMap((list) => (Array.isArray(list) ? list : []));
      append(this.exchanges, this.meanings.of(items).node, { schema: items, addressed: false, examples });
    }
  }

  private referTo(node: SchemaNode): ValueSchema {
    if (node.document.kind === "stored") {
      const $ref = this.stored.add(node.document, "reference")?.$id;
      return $ref ? { $ref } : { "x-opaque": "$ref" };
    }
    const $ref = this.placeholders.get(node) ?? `#${this.placeholders.size}`;
    this.placeholders.set(node, $ref);
    return { $ref };
  }

  private draft(node: SchemaNode): Draft {
    const keywords = mergedKeywords(node);
    const discriminator = discriminatorOf(keywords);
    const isInput = this.inputs.has(node.document) || this.isInOffered(node);
    const exchanges = this.exchanges.get(node) ?? [];
    const facts = {
      ...(!isInput && { referenced: true as const }),
      ...(discriminator && { discriminator }),
      ...(exchanges.length > 0 && { payload: true as const }),
      ...(exchanges.some(({ addressed }) => addressed) && { addressed: true as const }),
    };
    const mapping = discriminator ? statedMapping(node, this.resolver, this.meanings) : undefined;
    for (const subtype of mapping?.values() ?? []) this.referTo(subtype);
    const examples = [
      ...new Set([...examplesOf(node.keywords), ...exchanges.flatMap((exchange) => exchange.examples)]),
    ];
    const empty = { hints: hintsOf(keywords), parents: [], subtypes: [], members: [], required: [], mapping, examples };

    if (this.meanings.of(node).shape !== "object") {
      const members = this.meanings.unionMembers(node) ?? [];
      for (const member of members) this.referTo(member);
      const { constants, values } = constantsOf(node) ?? {};
      if (constants) return { ...empty, facts: { kind: "enum", ...facts, constants }, values };
      return { ...empty, facts: { kind: "union", ...facts }, members };
    }
    const { members, abstract, others, ...outline } = this.objects.outline(node);
    for (const relative of [...outline.parents, ...outline.subtypes]) this.referTo(relative);
    const properties: Record<string, PropertySchema> = {};
    for (const [name, schemas] of members) setOwn(properties, name, this.values.property(schemas));
    const rest = others && (others.length > 0 ? this.values.others(others) : undefined);
    return {
      ...empty,
      ...outline,
      facts: { kind: "interface", ...facts, ...(abstract && { abstract }) },
      properties,
      others: rest,
    };
  }

  private isInOffered(node: SchemaNode): boolean {
    if (this.offered.has(node)) return true;
    const outer = enclosing(node);
    return outer !== undefined && this.isInOffered(outer.schema);
  }
}

function extraMembers(node: SchemaNode, type: string): Diagnostic {
  return {
    severity: "warning",
    code: "extra-properties",
    file: node.document.file,
    type,
    message:
      "Beside its named properties it allows others, by additionalProperties, unevaluatedProperties or patternProperties, and those are not stored.",
    fix: "To store them, move them into a property that is a map.",
  };
}
