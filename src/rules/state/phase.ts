/** The first phase: each type with its settings and hints, and with the members that are its state. */

import { allowsNull, describeShape, mentionsVariable, shapeOf } from "../../model/graph/shape.js";
import type { PropertySchema, SchemaGraph } from "../../model/graph/vocabulary.js";
import type { Entity } from "../../model/mapping/mapping.js";
import { ownValue } from "../../support/collections.js";
import type { Grounds, Origin } from "../engine/journal.js";
import { type Answered, applies } from "../engine/question.js";
import type { Run } from "../engine/run.js";
import { hbmXml } from "../existing/hbm-xml.js";
import { classAffixes, plainWordsOf } from "./affixes.js";
import type { Member, Model } from "./model.js";
import {
  type Access,
  type DeclaredProperty,
  LEFT_OUT,
  PROPERTY_HINTS,
  STATE,
  TYPE_HINTS,
  VALUE_TYPE,
} from "./questions.js";
import { settingsOf, typeDefaults, useSettings } from "./settings.js";
import { NOTHING_STATED, overlay, type PropertyHints, type Stated, type TypeHints } from "./stated.js";
import { type DraftType, indexTypes } from "./type-index.js";

export function findState(graph: SchemaGraph, run: Run): Model {
  const types = indexTypes(graph, run);
  const model: Model = { ...run, types, shapes: { keywords: run.options.hints !== false } };
  for (const type of types.values()) {
    if (type.mapped) {
      type.stated = statedBy(type.mapped);
      continue;
    }
    const defaults = typeDefaults(type, model);
    const weakest = defaults ? overlay<TypeHints>(NOTHING_STATED, defaults.values, defaults.origin) : NOTHING_STATED;
    const hinted = withHints(weakest, TYPE_HINTS.gather({ type }, model));
    const layers = settingsOf(type, model);
    type.stated = layers.reduce((stated, { values, origin }) => overlay(stated, values, origin), hinted);
  }
  for (const type of types.values()) if (!type.mapped) sortMembers(type, model);
  for (const type of applies(classAffixes, model) ? types.values() : []) type.plainWords = plainWordsOf(type, model);
  return model;
}

function statedBy({ id, inheritance }: Entity): Stated<TypeHints> {
  // A new subclass of a lone entity is joined to it, since a discriminator would be a new column in the old table.
  const ofRoot = id && { id: id.attributes.map(({ name }) => name), inheritance: inheritance ?? "joined" };
  const origin = { rule: hbmXml.name, reason: "an hbm.xml maps it" };
  return overlay<TypeHints>(NOTHING_STATED, { role: "entity", ...ofRoot }, origin);
}

/** An earlier rule's hints are laid over a later one's. */
function withHints<T extends object>(weaker: Stated<T>, hints: readonly Answered<T>[]): Stated<T> {
  return hints.reduceRight((stated, hint) => overlay(stated, hint.answer, hint), weaker);
}

/** Sorts what a type declares into state and the rest. */
function sortMembers(type: DraftType, model: Model): void {
  const properties = type.schema.properties ?? {};
  const required = new Set(type.schema.required);
  for (const name in properties) {
    const schema = properties[name];
    if (!schema) continue;
    const property = { type, name, schema };
    const found = STATE.ask(property, model);
    if (!found) continue;
    if (found.answer) type.members.push(newMember(property, found.answer, found, required, model));
    else type.stateless.push({ name, rule: found.rule, reason: found.reason });
  }
  if (type.stateless.length === 0) return;
  const names = new Set(type.members.map((member) => member.name));
  type.stateless = type.stateless.filter(({ name }) => !names.has(name));
}

function newMember(
  { type, name: declaredName, schema }: DeclaredProperty,
  { name, access, field, value: declared, ignored }: Access,
  origin: Origin,
  required: ReadonlySet<string>,
  model: Model,
): Member {
  const accessors = name === declaredName ? undefined : ownValue(type.schema.properties, name);
  const retyped = VALUE_TYPE.ask({ type, name, value: declared }, model);
  const value = retyped?.answer ?? declared;
  const shape = shapeOf(value, model.shapes);
  if (retyped) model.journal.record(type, name, "type", describeShape(shape), retyped);
  const member: Member = {
    name,
    schema: accessors ? withHintsOf(accessors, schema) : schema,
    declaredIn: type,
    value,
    shape,
    generic: mentionsVariable(value),
    required: (required.has(declaredName) || required.has(name)) && !allowsNull(value),
    access,
    field,
    origin,
    stated: NOTHING_STATED,
  };
  const subject = { member };
  const leftOut: Grounds | undefined = ignored ? origin : LEFT_OUT.ask(subject, model);
  const weakest = leftOut ? overlay<PropertyHints>(NOTHING_STATED, { ignore: true }, leftOut) : NOTHING_STATED;
  const wide = useSettings(member, model).reduce(
    (all: Stated<PropertyHints>, { values, origin: from }) => overlay(all, values, from),
    weakest,
  );
  const stated = withHints(wide, PROPERTY_HINTS.gather(subject, model));
  return stated === NOTHING_STATED ? member : { ...member, stated };
}

function withHintsOf(accessors: PropertySchema, field: PropertySchema): PropertySchema {
  return {
    ...field,
    description: accessors.description ?? field.description,
    "x-annotations": { ...field["x-annotations"], ...accessors["x-annotations"] },
    "x-tags": { ...field["x-tags"], ...accessors["x-tags"] },
  };
}
