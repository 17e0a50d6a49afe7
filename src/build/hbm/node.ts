/** An element of hbm.xml that remembers what was read of it. Whatever is left over gets reported, so nothing is lost in silence. */

import type { XmlElement } from "../../model/graph/xml-element.js";
import type { Feature, FeatureFacts, Source, TextByName } from "../../model/mapping/features.js";
import { ownValue, setOwn } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import { leftOverAttribute, leftOverElement } from "./left-over.js";

const MAX_SPELLING = 60;

export class HbmNode {
  readonly tag: string;
  readonly source: Source;
  private nodes: HbmNode[];
  private attributes: Readonly<TextByName>;
  private readonly read: Set<string> = new Set();
  private state: "unseen" | "seen" | "closed" = "unseen";

  constructor(
    readonly element: XmlElement,
    parentFile = "",
  ) {
    const { tag, file = parentFile, line, attributes = {}, children = [] } = element;
    this.tag = tag;
    this.source = { file, line };
    this.attributes = attributes;
    this.nodes = children.map((child) => new HbmNode(child, file));
  }

  get text(): string {
    return this.element.text ?? "";
  }

  /** An empty value counts as none, as it does for Hibernate. */
  attribute(name: string): string | undefined {
    this.read.add(name);
    return this.peek(name);
  }

  /** As `attribute`, for one that is not dealt with by this look. */
  peek(name: string): string | undefined {
    return ownValue(this.attributes, name)?.trim() || undefined;
  }

  required(name: string): string {
    const value = this.attribute(name);
    if (value === undefined) throw this.invalid(`<${this.tag}> has no ${name}.`);
    return value;
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, ["true", "false", "1", "0"]);
    return value === undefined ? undefined : value === "true" || value === "1";
  }

  choice<Value extends string>(name: string, values: readonly Value[]): Value | undefined {
    const value = this.attribute(name);
    const known = values.find((candidate) => candidate === value);
    if (value === undefined || known) return known;
    throw this.invalid(`${this.spell(name)} must be one of ${values.join(", ")}.`);
  }

  number(name: string): number | undefined {
    const value = this.attribute(name);
    if (value === undefined || /^\d{1,10}$/.test(value)) return value === undefined ? undefined : Number(value);
    throw this.invalid(`${this.spell(name)} must be a whole number.`);
  }

  /** Marks attributes as dealt with: another step reads them, or they have no effect here in Hibernate either. */
  ignore(...names: string[]): void {
    for (const name of names) this.read.add(name);
  }

  peekChildren(...tags: string[]): HbmNode[] {
    return this.nodes.filter(({ tag }) => tags.includes(tag));
  }

  children(...tags: string[]): HbmNode[] {
    const found = this.peekChildren(...tags);
    for (const node of found) if (node.state === "unseen") node.state = "seen";
    return found;
  }

  child(...tags: string[]): HbmNode | undefined {
    const found = this.nodes.find(({ tag }) => tags.includes(tag));
    if (found?.state === "unseen") found.state = "seen";
    return found;
  }

  requiredChild(...tags: string[]): HbmNode {
    const found = this.child(...tags);
    if (!found) throw this.invalid(`<${this.tag}> has no <${tags.join("> or <")}>.`);
    return found;
  }

  parameters(): TextByName {
    const parameters: TextByName = {};
    for (const node of this.children("param")) setOwn(parameters, node.required("name"), node.text);
    return parameters;
  }

  /** Lays a setting over what the file says. */
  override(attributes: TextByName): void {
    this.attributes = { ...this.attributes, ...attributes };
  }

  /** Puts other elements, or none, in the place of a child, as a setting asks. */
  replace(child: HbmNode | undefined, ...others: HbmNode[]): void {
    this.nodes = [...this.nodes.filter((node) => node !== child), ...others];
  }

  /** The element as the settings leave it. */
  rewritten(): XmlElement {
    return {
      ...this.element,
      attributes: { ...this.attributes },
      children: this.nodes.map((node) => node.rewritten()),
    };
  }

  /** An attribute as the file has it, or the element's tag with its name. */
  spell(name?: string): string {
    const value = this.peek(name ?? "name")?.replace(/\s+/g, " ");
    const short = value && value.length > MAX_SPELLING ? `${value.slice(0, MAX_SPELLING)}...` : value;
    if (name !== undefined) return `${name}="${short}"`;
    return short ? `<${this.tag} name="${short}">` : `<${this.tag}>`;
  }

  /** A feature that an attribute says, or the element. */
  feature(facts: FeatureFacts, attribute?: string): Feature {
    return { ...facts, source: this.source, spelling: this.spell(attribute) };
  }

  hbmOnly(effect: string, attribute?: string): Feature {
    return this.feature({ kind: "hbm-only", effect, element: this.element, attribute }, attribute);
  }

  invalid(message: string): HbmgenError {
    return new HbmgenError({ code: "invalid-mapping", ...this.source, message });
  }

  missingClass(message: string, fix: string): HbmgenError {
    return new HbmgenError({ code: "missing-class", ...this.source, message, fix });
  }

  /** Ends the reading of an element that is left out whole. */
  discard(): void {
    this.state = "closed";
  }

  /** Ends the reading, and gives what nothing has read in it. */
  close(): Feature[] {
    this.state = "closed";
    const features = Object.keys(this.attributes).flatMap((name) =>
      this.read.has(name) ? [] : (leftOverAttribute(this, name) ?? []),
    );
    for (const node of this.nodes) {
      if (node.state === "seen") features.push(...node.close());
      else if (node.state === "unseen") features.push(leftOverElement(node));
    }
    return features;
  }
}
