/** Jackson's annotations, for any generated class. */

import { JACKSON_PACKAGES } from "../../model/capabilities/value-classes.js";
import type { Alternative } from "../../model/mapping/generated.js";
import type { Discriminator } from "../../model/mapping/json-model.js";
import type { Member } from "../../model/mapping/mapping.js";
import type { JacksonVersion } from "../../model/settings/settings.js";
import { ESCAPES } from "../escape.js";
import type { Imports } from "../java/imports.js";
import type { FieldBinding } from "./types.js";

const ANNOTATIONS = "com.fasterxml.jackson.annotation";
const ISO_TIME = /^([\w.]+<([\w.]+, )?)?java\.time\.(Instant|Duration|(Local|Offset|Zoned)\w+)>?$/;

export const quoted = (text: string): string => `"${ESCAPES.java(text)}"`;
export const listed = (texts: readonly string[]): string => `{${texts.map(quoted).join(", ")}}`;

/** Spells the annotations of one file. */
export class Annotations {
  constructor(
    readonly imports: Imports,
    private readonly helperPackage: string,
    readonly version: JacksonVersion = 2,
  ) {}

  helper(name: string): string {
    return this.imports.spell(`${this.helperPackage}.${name}`);
  }

  jackson(name: string): string {
    return this.imports.spell(`${ANNOTATIONS}.${name}`);
  }

  include(rule: string, more: string = ""): string {
    return `@${this.jackson("JsonInclude")}(${more && "value = "}${this.jackson("JsonInclude$Include")}.${rule}${more})`;
  }

  named({ sourceName }: Member): FieldBinding {
    const annotation = `@${this.jackson("JsonProperty")}(${quoted(sourceName)})`;
    return { readAnnotations: [annotation], writeAnnotations: [annotation] };
  }

  reader(helper: string, ofElements: boolean = false): string {
    return this.using("JsonDeserialize", helper, ofElements);
  }

  writer(helper: string, ofElements: boolean = false): string {
    return this.using("JsonSerialize", helper, ofElements);
  }

  /** Has the member, or each of its elements, read and written by the two classes inside a helper. */
  handOver(binding: FieldBinding, helper: string, { javaType }: Member): void {
    binding.readAnnotations.push(this.reader(`${helper}$Reader`, javaType.endsWith(">")));
    binding.writeAnnotations.push(this.writer(`${helper}$Writer`, javaType.endsWith(">")));
  }

  /** A document that names no subtype, or one that the model lacks, is of the class itself. */
  subtypes({ property, classes }: Discriminator, isMember: boolean, isAbstract: boolean): string[] {
    const [own] = classes;
    const info = [
      `use = ${this.jackson("JsonTypeInfo$Id")}.NAME`,
      `property = ${quoted(property)}`,
      ...(isMember ? [`include = ${this.jackson("JsonTypeInfo$As")}.EXISTING_PROPERTY`, "visible = true"] : []),
      ...(own && !isAbstract ? [`defaultImpl = ${this.imports.spell(own.className)}.class`] : []),
    ];
    const types = classes.flatMap(({ className, tags }) =>
      tags.map(
        (tag) =>
          `    @${this.jackson("JsonSubTypes$Type")}(value = ${this.imports.spell(className)}.class, name = ${quoted(tag)})`,
      ),
    );
    return [
      `@${this.jackson("JsonTypeInfo")}(${info.join(", ")})`,
      ...(types.length > 0 ? [`@${this.jackson("JsonSubTypes")}({\n${types.join(",\n")}\n})`] : []),
    ];
  }

  /** Without tags, Jackson tells the alternatives by the members that an object has. */
  union(alternatives: readonly Alternative[]): string[] {
    const [first] = alternatives;
    if (first?.tags.length) return this.subtypes({ property: first.member, classes: [...alternatives] }, true, true);
    const types = alternatives.map(
      ({ className }) => `    @${this.jackson("JsonSubTypes$Type")}(${this.imports.spell(className)}.class)`,
    );
    return [this.typeInfo("DEDUCTION"), `@${this.jackson("JsonSubTypes")}({\n${types.join(",\n")}\n})`];
  }

  typeInfo(use: string): string {
    return `@${this.jackson("JsonTypeInfo")}(use = ${this.jackson("JsonTypeInfo$Id")}.${use})`;
  }

  ignoring(names: readonly string[]): string[] {
    return names.length > 0 ? [`@${this.jackson("JsonIgnoreProperties")}(${listed(names)})`] : [];
  }

  private using(annotation: string, helper: string, ofElements: boolean): string {
    const element = ofElements ? "contentUsing" : "using";
    return `@${this.imports.spell(`${JACKSON_PACKAGES[this.version]}.databind.annotation.${annotation}`)}(${element} = ${this.helper(helper)}.class)`;
  }
}

/** It, or each of its elements, is of a class of `java.time` that a stock mapper refuses. */
export function isIsoTime({ javaType }: Member): boolean {
  return ISO_TIME.test(javaType);
}
