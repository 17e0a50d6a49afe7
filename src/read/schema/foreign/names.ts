import { basename, dirname } from "node:path";
import { groupBy, only, sortedBy } from "../../../support/collections.js";
import { singular } from "../../../support/plurals.js";
import { upperFirst } from "../../../support/words.js";
import { listedValues } from "./enums.js";
import { ELEMENT_KEYWORDS, enclosing, keyOf } from "./places.js";
import type { SchemaNode } from "./schema-node.js";

export interface TypeName {
  id: string;
  title: string;
  inlineIn?: string;
}

interface Candidate extends TypeName {
  node: SchemaNode;
}

const NAMESPACED = /^((?:[\p{L}_][\p{L}\p{N}_-]*\.)+)(\p{Lu}[\p{L}\p{N}_]*)$/u;

/**
 * Names every type. Definitions choose first, so that an inline object never takes the name of one.
 * Ids differ by more than case, because they become file and class names.
 */
export function nameTypes(
  nodes: SchemaNode[],
  listedAs: Map<SchemaNode, string>,
  takenIds: string[],
): Map<SchemaNode, TypeName> {
  const names = new Map<SchemaNode, TypeName>();
  const taken = new Set(takenIds.map((id) => id.toLowerCase()));
  const numbers = new Map<string, number>();
  const claim = (node: SchemaNode, name: TypeName): void => {
    const wanted = name.id.toLowerCase();
    let suffix = "";
    while (taken.has(wanted + suffix)) {
      numbers.set(wanted, (numbers.get(wanted) ?? 1) + 1);
      suffix = String(numbers.get(wanted));
    }
    taken.add(wanted + suffix);
    names.set(node, { id: name.id + suffix, title: name.title + suffix, inlineIn: name.inlineIn });
  };
  const nameOf = (node: SchemaNode): TypeName => names.get(node) ?? nameByPlace(node, listedAs, nameOf, names);

  // An owner's pointer is a prefix of its members', so it is named before them.
  const ordered = sortedBy(nodes, (node) => `${node.document.file}\0${node.pointer}`);
  const definitions = ordered.filter((node) => !enclosing(node)).map((node) => ({ ...nameOf(node), node }));
  const groups = [...groupBy(definitions, ({ id }) => id.toLowerCase())];
  for (const candidate of groups.flatMap(([id, group]) => keptApart(group, taken.has(id)))) {
    claim(candidate.node, candidate);
  }
  for (const node of ordered) if (!names.has(node)) claim(node, nameOf(node));
  return names;
}

function nameByPlace(
  node: SchemaNode,
  listedAs: Map<SchemaNode, string>,
  nameOf: (node: SchemaNode) => TypeName,
  types: Map<SchemaNode, TypeName>,
): TypeName {
  const outer = enclosing(node);
  if (!outer)
    return definitionName(
      nameInOperation(node) ?? keyOf(node) ?? listedAs.get(node) ?? node.text("title") ?? stemOf(node),
    );
  const owner = nameOf(outer.schema);
  const extended = (word: string, inlineIn: string | undefined): TypeName => ({
    id: owner.id + word,
    title: owner.title + word,
    inlineIn,
  });
  if (outer.member !== undefined) {
    return extended(className(outer.member), ownerOf(outer.schema, types) ?? owner.inlineIn);
  }
  const isBranch = node.parent?.key === "oneOf" || node.parent?.key === "anyOf";
  const isElement = ELEMENT_KEYWORDS.includes(node.key);
  const isNewType = isBranch ? types.has(outer.schema) : isElement && !enclosing(outer.schema);
  if (!isNewType) return owner;
  const title = node.text("title");
  if (title) return definitionName(title);
  if (isBranch) return extended(tagOf(node) ?? `Option${Number(node.key) + 1}`, undefined);
  return extended(/items$/i.test(node.key) ? "Item" : "Value", undefined);
}

/** A bundler leaves a schema in the operation that first uses it, under a status code or a position. */
function nameInOperation(node: SchemaNode): string | undefined {
  const line: SchemaNode[] = [];
  for (let each = node; each.parent; each = each.parent) line.unshift(each);
  const [section, path] = line;
  if ((section?.key !== "paths" && section?.key !== "webhooks") || !path) return undefined;
  if (!/^(\d|default$|requestBody$)/.test(keyOf(node) ?? "")) return undefined;
  const parameter = line.find(({ parent }) => parent?.key === "parameters")?.text("name");
  const resource = path.key.split("/").findLast((segment) => /^\p{L}[^{]*$/u.test(segment)) ?? "root";
  const noun = resource
    .replace(/\.\w+$/, "")
    .replace(/\p{Lu}?\p{Ll}+$/u, (word) => word.charAt(0) + singular(word.toLowerCase()).slice(1));
  const key = keyOf(node) ?? "";
  const role = key === "requestBody" ? "Request" : /^[23]/.test(key) ? "" : "Error";
  return node.text("title") ?? parameter ?? noun + role;
}

/** The id of the nearest type that a schema is part of. */
function ownerOf(schema: SchemaNode, types: Map<SchemaNode, TypeName>): string | undefined {
  const outer = enclosing(schema);
  return types.get(schema)?.id ?? (outer && ownerOf(outer.schema, types));
}

/** The constant by which a member of a union tells itself apart. */
function tagOf(branch: SchemaNode): string | undefined {
  const tags = branch.under("properties").map(({ keywords }) => only(listedValues(keywords) ?? []));
  const tag = tags.find((value) => typeof value === "string");
  return tag ? className(tag) : undefined;
}

function definitionName(text: string): TypeName {
  const [, namespace = "", simple = text] = NAMESPACED.exec(text) ?? [];
  const title = className(simple) || "Type";
  return { id: namespace + title, title };
}

/** `order_line`, `order-line` and `Order line` give `OrderLine`, and `HTTPError` stays. */
function className(text: string): string {
  return (text.match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).map(upperFirst).join("");
}

function stemOf({ document }: SchemaNode): string {
  return basename(document.file).replace(/([.-]schema)?\.\w+$/i, "");
}

/** Types of one name each get as much of their path before it as tells them apart. */
function keptApart(group: Candidate[], isTaken: boolean): Candidate[] {
  if (group.length === 1 && !isTaken) return group;
  const settled: Candidate[] = [];
  let open = group.map((candidate) => ({ candidate, path: pathOf(candidate) }));
  for (let length = 1; open.length > 0; length++) {
    const rivals = groupBy(open, ({ path }) => path.slice(-length).join(".").toLowerCase());
    open = [];
    for (const entries of rivals.values()) {
      const canDiffer = new Set(entries.map(({ path }) => path.join(".").toLowerCase())).size > 1;
      for (const entry of entries) {
        // With one path they get numbers; a part of it would say nothing, and the whole would differ by machine.
        const prefix = entries.length === group.length && !isTaken ? [] : entry.path.slice(-length);
        if (canDiffer) open.push(entry);
        else settled.push({ ...entry.candidate, id: [...prefix, entry.candidate.id].join(".") });
      }
    }
  }
  return settled;
}

/** Its folders, its file unless that only repeats its name, and the definitions that it is nested in. */
function pathOf({ node, title }: Candidate): string[] {
  const outer: string[] = [];
  for (let holder = node.parent?.parent; holder?.parent; holder = holder.parent) {
    if (holder.parent.holdsNames) outer.unshift(holder.key);
  }
  const stem = stemOf(node);
  const repeatsName = className(stem).toLowerCase() === title.toLowerCase();
  const segments = [...dirname(node.document.file).split(/[\\/]/), ...(repeatsName ? [] : [stem]), ...outer];
  return segments.filter(Boolean).map((segment) => segment.replace(/[^\p{L}\p{N}\p{M}_]+/gu, "_"));
}
