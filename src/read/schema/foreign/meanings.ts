import { only } from "../../../support/collections.js";
import type { Diagnostic } from "../../../support/diagnostics.js";
import { MAX_NESTING } from "../limits.js";
import {
  alternativesOf,
  branchesOf,
  hasParts,
  hasProperties,
  isEmptyObject,
  mergedKeywords,
  referencesOf,
} from "./composition.js";
import { bothOf } from "./constraints.js";
import { allowsNull, badKeywordsOf, isOnlyNull, othersOf, typesOf } from "./keywords.js";
import { isDefinition } from "./places.js";
import type { Resolver } from "./resolver.js";
import type { Keywords, SchemaNode } from "./schema-node.js";

/** What a schema comes to once references, single-part `allOf`s and null alternatives are seen through. */
export interface Meaning {
  /** The schema that says what the values are. */
  node: SchemaNode;
  /** `stored`: one of our files. `choice`: several alternatives. `broken`: a reference that has been reported. */
  shape: "object" | "stored" | "choice" | "value" | "broken";
  nullable: boolean;
  /** The keywords beside the references on the way, the outermost winning. */
  overrides: Keywords;
}

export class Meanings {
  private readonly known = new Map<SchemaNode, Meaning>();
  private readonly unions = new Map<SchemaNode, SchemaNode[] | undefined>();
  private readonly combining = new Set<SchemaNode>();

  constructor(
    private readonly resolver: Resolver,
    private readonly diagnostics: Diagnostic[],
  ) {}

  /** Walks to the end of a chain of wrappers and back, without recursion: the chain may be as long as the model. */
  of(start: SchemaNode): Meaning {
    const wrappers = new Set<SchemaNode>();
    let step = this.step(start);
    let node = start;
    while (!("shape" in step)) {
      wrappers.add(node);
      node = step;
      step = wrappers.has(node) ? this.cycle(node, wrappers) : this.step(node);
    }
    let meaning = step;
    this.known.set(node, meaning);
    for (const wrapper of [...wrappers].reverse()) {
      meaning = wrap(wrapper, this.withLaterParts(wrapper, meaning));
      this.known.set(wrapper, meaning);
    }
    return meaning;
  }

  /** Every part of an `allOf` holds. The one that says most gives the shape, and the others narrow it. */
  private withLaterParts(wrapper: SchemaNode, first: Meaning): Meaning {
    if (isObject(first) || !hasParts(wrapper) || this.combining.has(wrapper) || this.combining.size > MAX_NESTING)
      return first;
    this.combining.add(wrapper);
    const targets = referencesOf(wrapper)
      .slice(1)
      .flatMap((reference) => this.resolver.resolve(reference) ?? []);
    const parts = [first, ...targets.map((target) => this.of(target))];
    this.combining.delete(wrapper);
    if (parts.length === 1) return first;
    const principal = parts.find(isObject) ?? parts.find(hasStructure) ?? first;
    const scalars = parts.filter((part) => part.shape === "value").map(keywordsOf);
    return isObject(principal) ? principal : { ...principal, overrides: scalars.reduce(bothOf, principal.overrides) };
  }

  /** The object types of a choice, through any choices within it. Undefined if it offers anything else. */
  unionMembers(choice: SchemaNode): SchemaNode[] | undefined {
    if (!this.unions.has(choice)) this.unions.set(choice, this.collectMembers(choice));
    return this.unions.get(choice);
  }

  private collectMembers(choice: SchemaNode): SchemaNode[] | undefined {
    const choices = new Set([choice]);
    const members = new Set<SchemaNode>();
    for (const current of choices) {
      for (const alternative of alternativesOf(current)) {
        const meaning = this.of(alternative);
        if (meaning.shape === "choice") choices.add(meaning.node);
        else if (isObject(meaning)) members.add(meaning.node);
        else if (!isOnlyNull(meaning.node)) return undefined;
      }
    }
    return members.size > 0 ? [...members] : undefined;
  }

  /** The node's meaning, or the schema that it wraps. */
  private step(node: SchemaNode): Meaning | SchemaNode {
    const known = this.known.get(node);
    if (known) return known;
    if (node.document.kind === "stored" && !node.parent) return itself(node, "stored");
    this.diagnostics.push(...badKeywordsOf(node));
    const keywords = mergedKeywords(node);
    const isOnlyObject = keywords.type === undefined || only(typesOf(keywords)) === "object";
    if (isOnlyObject && hasProperties(node)) return itself(node, "object");
    const [reference] = referencesOf(node);
    const alternatives = alternativesOf(node);
    if (reference) return this.resolver.resolve(reference) ?? itself(node, "broken");
    if (alternatives.length > 0) return only(alternatives) ?? itself(node, "choice");
    return itself(node, isOnlyObject && isEmptyObject(keywords) ? "object" : "value");
  }

  private cycle(node: SchemaNode, wrappers: Set<SchemaNode>): Meaning {
    const chain = [...wrappers];
    const pointers = chain.slice(chain.indexOf(node)).map((link) => link.pointer);
    const shown = pointers.length > 6 ? [...pointers.slice(0, 5), "..."] : pointers;
    this.diagnostics.push({
      severity: "error",
      code: "ref-cycle",
      file: node.document.file,
      message: `References go round without reaching a schema: ${[...shown, node.pointer].join(" -> ")}.`,
      fix: "Give one of them a type or properties in place of its $ref.",
    });
    return itself(node, "broken");
  }
}

export function isObject({ shape, node }: Meaning): boolean {
  return shape === "object" || (shape === "stored" && node.child("x-type")?.text("kind") !== "enum");
}

export function keywordsOf({ node, overrides }: Meaning): Keywords {
  return { ...mergedKeywords(node), ...overrides };
}

function hasStructure({ shape, node }: Meaning): boolean {
  const keywords = mergedKeywords(node);
  return shape === "choice" || [keywords.items, othersOf(keywords), keywords.enum].some((part) => part !== undefined);
}

function itself(node: SchemaNode, shape: Meaning["shape"]): Meaning {
  return { node, shape, nullable: statesNull(node), overrides: {} };
}

function statesNull(node: SchemaNode): boolean {
  return allowsNull(mergedKeywords(node)) || branchesOf(node).some(isOnlyNull);
}

function wrap(wrapper: SchemaNode, inner: Meaning): Meaning {
  if (isSubtype(wrapper, inner)) return itself(wrapper, "object");
  // Keywords beside a reference win over its target's, but the parts of an `allOf` all hold.
  const stated = mergedKeywords(wrapper);
  const both = hasParts(wrapper) && inner.shape === "value" ? bothOf(keywordsOf(inner), stated) : stated;
  const narrowed = Object.fromEntries(Object.keys(stated).map((key) => [key, both[key]]));
  const overrides = { ...inner.overrides, ...narrowed, ...wrapper.keywords };
  return { ...inner, nullable: inner.nullable || statesNull(wrapper), overrides };
}

/** `allOf` one object type is just that type on a property, but a subtype where it has a name or adds something. */
function isSubtype(wrapper: SchemaNode, inner: Meaning): boolean {
  const references = referencesOf(wrapper).length;
  if (references === 0) return false;
  const addsMore = references > 1 || alternativesOf(wrapper).length > 0;
  const isNamed = hasParts(wrapper) && isDefinition(wrapper);
  if (isObject(inner)) return addsMore || isNamed;
  const keywords = mergedKeywords(inner.node);
  if (inner.shape === "choice") return addsMore || (isNamed && keywords.discriminator !== undefined);
  const isAboutObjects = typesOf(keywords).includes("object") || Array.isArray(keywords.required);
  return addsMore && inner.shape === "value" && isAboutObjects;
}
