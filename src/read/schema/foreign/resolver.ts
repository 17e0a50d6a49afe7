import { posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { append, isRecord, only } from "../../../support/collections.js";
import type { Diagnostic, Severity } from "../../../support/diagnostics.js";
import { didYouMean } from "../../../support/nearest.js";
import type { Documents, SchemaDocument } from "../documents.js";
import { SchemaNode } from "./schema-node.js";

/** A document, or a schema with an `$id`: what the references inside it are relative to. */
interface Resource {
  node: SchemaNode;
  uri: string;
  anchors: Map<string, SchemaNode>;
}

interface Failure {
  code: string;
  cause: string;
  fix: string;
}

// An address often leaves out the extension that its file has.
const EXTENSIONS = ["", ".json", ".schema.json", ".yaml", ".yml"];
const ADDRESS_KEYWORDS = ["$id", "id", "$anchor", "$dynamicAnchor"];
const SUPPLY =
  "Save it beside this file and point the $ref at it; or, if its $id is that address, add it to the inputs.";

/** Finds what a `$ref` means, among the documents at hand and the files on disk. It never uses the network. */
export class Resolver {
  private readonly roots = new Map<SchemaDocument, SchemaNode>();
  private readonly resources = new Map<SchemaNode, Resource>();
  private readonly byUri = new Map<string, SchemaNode[]>();
  private readonly targets = new Map<SchemaNode, SchemaNode | undefined>();
  private readonly reached = new Set<SchemaDocument>();

  constructor(
    private readonly documents: Documents,
    private readonly diagnostics: Diagnostic[],
  ) {}

  rootOf(document: SchemaDocument): SchemaNode {
    const known = this.roots.get(document);
    if (known) return known;
    const root = new SchemaNode(document);
    this.roots.set(document, root);
    this.index(root, this.open(root, pathToFileURL(document.file).href));
    return root;
  }

  hasReached(document: SchemaDocument): boolean {
    return this.reached.has(document);
  }

  /** The target of a node's reference. A failure is reported once. */
  resolve(node: SchemaNode, severity: Severity = "error"): SchemaNode | undefined {
    return this.follow(node, node.text(node.referenceKeyword ?? "$ref") ?? "", severity);
  }

  /** For a reference to sample data, on which no type depends. It reads no further file. */
  resolveQuietly(node: SchemaNode): SchemaNode | undefined {
    const [address, fragment] = splitFragment(node.text("$ref") ?? "");
    const found = address ? undefined : this.findFragment(this.rootOf(node.document), fragment);
    return found instanceof SchemaNode ? found : undefined;
  }

  /** The target of a reference that is written at `node`. */
  follow(node: SchemaNode, ref: string, severity: Severity): SchemaNode | undefined {
    if (this.targets.has(node)) return this.targets.get(node);
    const found = this.find(node, ref);
    if (found && !(found instanceof SchemaNode)) {
      const message = `The $ref "${ref}" at ${node.pointer} ${found.cause}`;
      this.diagnostics.push({ severity, code: found.code, file: node.document.file, message, fix: found.fix });
    }
    const target = found instanceof SchemaNode ? found : undefined;
    if (target) this.reached.add(target.document);
    this.targets.set(node, target);
    return target;
  }

  private open(node: SchemaNode, uri: string): Resource {
    const resource = { node, uri, anchors: new Map() };
    this.resources.set(node, resource);
    return resource;
  }

  private index(node: SchemaNode, outer: Resource): void {
    if (typeof node.value !== "object" || node.isData) return;
    let resource = outer;
    if (!node.holdsNames) {
      const [address, fragment] = splitFragment(idOf(node) ?? "");
      const uri = address && absolute(address, outer.uri);
      if (uri) {
        resource = this.open(node, uri);
        append(this.byUri, uri, node);
      }
      for (const anchor of [fragment, node.text("$anchor"), node.text("$dynamicAnchor")]) {
        if (anchor) resource.anchors.set(anchor, node);
      }
    }
    for (const [key, value] of Object.entries(node.value ?? {})) {
      const child = holdsAddress(value) && node.child(key);
      if (child) this.index(child, resource);
    }
  }

  private resourceOf(node: SchemaNode): Resource {
    return this.resources.get(node) ?? this.resourceOf(node.parent ?? this.rootOf(node.document));
  }

  /** Undefined where the target's file has an error of its own. */
  private find(node: SchemaNode, ref: string): SchemaNode | Failure | undefined {
    const [address, fragment] = splitFragment(ref);
    const start = address ? this.findResource(node, address) : this.resourceOf(node).node;
    if (!(start instanceof SchemaNode)) return start;
    const found = this.findFragment(start, fragment);
    if (found instanceof SchemaNode || address) return found;
    // Many authors write `#/definitions/...` from the top of the file, whatever `$id` is around the reference.
    const fromTop = this.findFragment(this.rootOf(node.document), fragment);
    return fromTop instanceof SchemaNode ? fromTop : found;
  }

  private findResource(node: SchemaNode, address: string): SchemaNode | Failure | undefined {
    const uri = absolute(address, this.resourceOf(node).uri) ?? address;
    const claimants = this.byUri.get(uri) ?? [];
    const identified = only(claimants) ?? claimants.find((other) => other.document === node.document);
    if (identified) return identified;

    // A published schema has a web address as its `$id`, and its neighbours on disk as they are on the web.
    const root = this.rootOf(node.document);
    const fileUri = pathToFileURL(node.document.file).href;
    const beside = relativeUri(this.resourceOf(root).uri, uri);
    const paths = [uri, absolute(address, fileUri), beside && absolute(beside, fileUri)].flatMap(localPath);
    const spellings = EXTENSIONS.flatMap((extension) => paths.map((path) => path + extension));
    const path = spellings.find((candidate) => this.documents.exists(candidate));
    if (path) {
      const document = this.documents.load(path);
      return document && this.rootOf(document);
    }
    if (claimants[0]) return claimants[0];
    if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(address) && localPath(uri).length === 0) {
      return { code: "remote-ref", cause: "is remote, and hbmgen never fetches a schema.", fix: SUPPLY };
    }
    const cause = `names a file that does not exist${paths[0] ? `: ${paths[0]}` : ""}.`;
    return { code: "unresolved-ref", cause, fix: "Correct the path, which is relative to this file, or add the file." };
  }

  private findFragment(start: SchemaNode, fragment: string): SchemaNode | Failure {
    if (fragment === "") return start;
    if (!fragment.startsWith("/")) {
      const { anchors } = this.resourceOf(start);
      return anchors.get(fragment) ?? missing(`no schema has the anchor "${fragment}"`, fragment, anchors.keys());
    }
    let node = start;
    for (const segment of fragment === "/" ? [] : fragment.slice(1).split("/")) {
      const key = segment.replaceAll("~1", "/").replaceAll("~0", "~");
      const child = node.child(key);
      if (!child) return missing(`${node.pointer} has no "${key}"`, key, Object.keys(node.keywords));
      node = child;
    }
    return node;
  }
}

/** Most of a file names no address, and so needs no nodes until a reference leads there. */
function holdsAddress(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (isRecord(value) && ADDRESS_KEYWORDS.some((keyword) => typeof value[keyword] === "string")) return true;
  return Object.values(value).some(holdsAddress);
}

function missing(cause: string, word: string, known: Iterable<string>): Failure {
  return { code: "unresolved-ref", cause: `leads nowhere: ${cause}.`, fix: `Correct it.${didYouMean(word, known)}` };
}

/** Draft 4 spells it `id`, which in later drafts and in an API is no keyword. An API's own address is its `$self`. */
function idOf(node: SchemaNode): string | undefined {
  const { content, kind } = node.document;
  if (kind === "api" && !node.parent) return node.text("$self") ?? node.text("$id");
  if (node.keywords.id === undefined || kind === "api") return node.text("$id");
  const dialect = new SchemaNode(node.document, content).text("$schema") ?? "";
  return node.text("$id") ?? (/draft-0[67]|draft\/20/.test(dialect) ? undefined : node.text("id"));
}

function splitFragment(ref: string): [address: string, fragment: string] {
  const hash = ref.indexOf("#");
  if (hash < 0) return [ref, ""];
  try {
    return [ref.slice(0, hash), decodeURIComponent(ref.slice(hash + 1))];
  } catch {
    return [ref.slice(0, hash), ref.slice(hash + 1)];
  }
}

function absolute(address: string, base: string): string | undefined {
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}

/** The way from one address to another on the same site. */
function relativeUri(from: string, to: string): string | undefined {
  if (!/^https?:/.test(from) || !URL.canParse(to)) return undefined;
  const [source, target] = [new URL(".", from), new URL(to)];
  return source.origin === target.origin ? `./${posix.relative(source.pathname, target.pathname)}` : undefined;
}

/** None for an address on another machine, which `file://server/` is too. */
function localPath(uri: string | undefined): string[] {
  if (!uri?.startsWith("file:///") || uri.startsWith("file:////")) return [];
  try {
    return [fileURLToPath(uri.replace(/%(?![\da-f]{2})/gi, "%25"))];
  } catch {
    return [];
  }
}
