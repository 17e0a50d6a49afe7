/** Finds the classes that documents need. */

import { describeShape } from "../../model/graph/shape.js";
import { lowerFirst, pascalCase } from "../../support/words.js";
import type { Identities } from "../identity/questions.js";
import { membersOf } from "../state/members.js";
import { alternativesOf, isInput, isJava, isUnion, type Member, type ModelType } from "../state/model.js";
import { type Draft, ID_OPTION, isDraft, rootDraft, type Slot, withSubclasses } from "./draft.js";
import { commonUid, type Families } from "./families.js";
import {
  choiceOf,
  type Form,
  formOfMember,
  jsonKindOf,
  type ObjectForm,
  SHORT_TEXT,
  withoutSpelling,
} from "./forms.js";

const MAX_NAME_LENGTH = 60;
/** A generic type that wraps its own argument has no last instance. */
const MAX_ARGUMENTS_LENGTH = 200;
const OPTION_NAMES = { string: "text", number: "number", boolean: "flag", array: "items", object: "entries" } as const;

/** An object type or union that is not a Java class, and that no setting leaves out. */
export function isLaidOut(type: ModelType): boolean {
  const { role } = type.stated.values;
  return !isJava(type) && type.facts.kind !== "enum" && role !== "ignored" && role !== "base";
}

/** Starts from the inputs, and returns all the classes that they lead to, each after its superclass. */
export function draftClasses(families: Families, identities: Identities): Draft[] {
  return new Drafts(families, identities).complete();
}

class Drafts {
  private readonly byKey = new Map<string, Draft>();
  private readonly takenIds: Set<string>;
  /** Slots are filled from a queue, so that a chain of references takes no stack. */
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly families: Families,
    private readonly model: Identities,
  ) {
    this.takenIds = new Set([...model.types.keys()].map((id) => id.toLowerCase()));
  }

  complete(): Draft[] {
    for (const type of this.model.types.values()) {
      const isAsked = isInput(type) || type.stated.values.role === "entity";
      if (isAsked && isLaidOut(type) && !type.facts.typeParameters) this.ofObject(objectOf(type));
    }
    for (const fill of this.pending) fill();
    const drafts = [...this.byKey.values()];
    for (const slot of drafts.flatMap((draft) => draft.slots))
      if (isDraft(slot.held)) rootDraft(slot.held).uses.push(slot);
    return drafts.filter((draft) => !draft.parent).flatMap(withSubclasses);
  }

  private add(key: string, start: Pick<Draft, "kind" | "id" | "name" | "source">, fill: (draft: Draft) => void): Draft {
    const draft: Draft = { ...start, slots: [], uses: [], parent: undefined, subclasses: [], uid: undefined };
    this.byKey.set(key, draft);
    this.pending.push(() => fill(draft));
    return draft;
  }

  private newName(wanted: string): Pick<Draft, "id" | "name"> {
    const stem = [...wanted].slice(0, MAX_NAME_LENGTH).join("");
    let name = stem;
    for (let number = 2; this.takenIds.has(name.toLowerCase()); number++) name = `${stem}${number}`;
    this.takenIds.add(name.toLowerCase());
    return { id: name, name };
  }

  private ofObject(form: ObjectForm): Draft {
    const { type } = form;
    const described = form.arguments.map(describeShape).join();
    const isInstance = described !== "" && described.length < MAX_ARGUMENTS_LENGTH && !this.isInFamily(type);
    const key = isInstance ? `${type.id}<${described}>` : type.id;
    const known = this.byKey.get(key);
    if (known) return known;
    const names = isInstance
      ? this.newName(`${type.name}Of${pascalCase(described)}`)
      : { id: type.id, name: type.name };
    const alternatives = this.alternativesTo(type);
    if (alternatives) {
      const options = alternatives.map(objectOf);
      return this.add(key, { kind: "choice", ...names, source: type }, (draft) => this.fillOptions(draft, options));
    }
    const members = membersOf(type, this.model, undefined, isInstance ? form.arguments : []);
    const draft = this.add(key, { kind: "members", ...names, source: type }, (each) =>
      this.fillMembers(each, type, members),
    );
    const parent = this.families.parents.get(type);
    draft.parent = parent && this.ofObject(objectOf(parent));
    draft.parent?.subclasses.push(draft);
    for (const subtype of this.families.bases.get(type) ?? []) this.ofObject(objectOf(subtype));
    return draft;
  }

  private isInFamily(type: ModelType): boolean {
    return this.families.bases.has(type) || this.families.parents.has(type);
  }

  /** The types that a union or an abstract type stands for, unless they are its subclasses. */
  private alternativesTo(type: ModelType): ModelType[] | undefined {
    const isOpen = (each: ModelType): boolean =>
      !this.isInFamily(each) && (isUnion(each) || (each.facts.abstract === true && each.subtypes.length > 0));
    if (!isOpen(type)) return undefined;
    const found = new Set([type]);
    for (const each of found) {
      if (!isOpen(each)) continue;
      for (const next of isUnion(each) ? alternativesOf(each, this.model) : each.subtypes) found.add(next);
    }
    // A subtype of an abstract type's subtype is one of its values too, but a union names all that it allows.
    if (!isUnion(type)) for (const each of found) for (const next of each.subtypes) found.add(next);
    return [...found].filter((each) => !isOpen(each) && isLaidOut(each));
  }

  private fillMembers(draft: Draft, type: ModelType, declared: readonly Member[]): void {
    const subtypes = this.families.bases.get(type);
    const ownUid = draft.parent || type.stated.values.role === "component" ? undefined : this.model.uidOf(type);
    const hoisted = subtypes && !ownUid ? commonUid(subtypes, this.model) : undefined;
    draft.uid = ownUid ?? (hoisted && subtypes?.[0] && this.model.uidOf(subtypes[0]));
    const taken = new Set<string>();
    for (let above = draft.parent; above; above = above.parent) for (const { name } of above.slots) taken.add(name);
    for (const member of hoisted ? [hoisted, ...declared] : declared) {
      if (taken.has(member.name)) continue;
      taken.add(member.name);
      // An enum would refuse the value of a subtype that the model does not know yet.
      const isTag =
        subtypes !== undefined && member.name === type.facts.discriminator && member.shape.kind !== "scalar";
      draft.slots.push(this.slot(draft, member.name, member, isTag ? SHORT_TEXT : formOfMember(member, this.model)));
    }
    const tag = subtypes && type.facts.discriminator;
    if (tag === undefined || taken.has(tag)) return;
    const tags = subtypes?.flatMap((subtype) => membersOf(subtype, this.model).filter(({ name }) => name === tag));
    const form = choiceOf(tags?.flatMap((member) => formOfMember(member, this.model) ?? []) ?? []);
    const isText = form.kind !== "scalar" || form.json === "string";
    draft.slots.push(this.slot(draft, tag, undefined, isText ? SHORT_TEXT : form));
  }

  private fillOptions(draft: Draft, options: readonly Form[]): void {
    const scalars = options.filter((option) => option.kind === "scalar");
    const isExpandable = scalars.length === 1 && options.some((option) => this.isIdOf(scalars[0], option));
    const names = new Set<string>();
    for (const option of options) {
      const isId = isExpandable && option.kind === "scalar";
      const stem =
        option.kind === "object" ? lowerFirst(option.type.name) : OPTION_NAMES[jsonKindOf(option) ?? "object"];
      let name = isId ? ID_OPTION : stem === ID_OPTION ? "object" : stem;
      for (let number = 2; names.has(name); number++) name = `${stem}${number}`;
      names.add(name);
      const form = isId && option.json === "string" ? SHORT_TEXT : option;
      draft.slots.push(this.slot(draft, name, undefined, form.kind === "scalar" ? withoutSpelling(form) : form));
    }
  }

  private isIdOf(scalar: Form | undefined, option: Form): boolean {
    const uid = option.kind === "object" ? commonUid([option.type], this.model) : undefined;
    const form = uid && formOfMember(uid, this.model);
    return scalar !== undefined && form !== undefined && jsonKindOf(form) === jsonKindOf(scalar);
  }

  private slot(holder: Draft, name: string, member: Member | undefined, form: Form | undefined): Slot {
    if (form?.kind !== "list" && form?.kind !== "map")
      return { name, holder, member, container: undefined, held: form && this.held(form) };
    const { element } = form;
    const held = this.held(element.kind === "scalar" ? withoutSpelling(element) : element);
    return { name, holder, member, container: form.kind, held };
  }

  /** A collection cannot hold collections, so an inner one is a choice of one. */
  private held(form: Form): Slot["held"] {
    if (form.kind === "scalar" || form.kind === "free") return form;
    if (form.kind === "object") return isLaidOut(form.type) ? this.ofObject(form) : undefined;
    const flat = form.kind === "choice" ? choiceOf(form.options.flatMap((option) => this.unfolded(option))) : form;
    const options = flat.kind === "choice" ? flat.options : [flat];
    const key = `choice ${options.map(signatureOf).join()}`;
    const fill = (draft: Draft): void => this.fillOptions(draft, options);
    return (
      this.byKey.get(key) ?? this.add(key, { kind: "choice", ...this.newName(titleOf(flat)), source: undefined }, fill)
    );
  }

  private unfolded(option: Form): Form[] {
    return (option.kind === "object" && this.alternativesTo(option.type)?.map(objectOf)) || [option];
  }
}

function objectOf(type: ModelType): ObjectForm {
  return { kind: "object", type, arguments: [] };
}

function signatureOf(form: Form): string {
  if (form.kind === "object") return `${form.type.id}<${form.arguments.map(describeShape).join()}>`;
  if (form.kind === "choice") return `(${form.options.map(signatureOf).join()})`;
  return "element" in form ? `${form.kind}<${signatureOf(form.element)}>` : JSON.stringify(form.value);
}

/** `TextOrCustomer`, `ListOfNumber`. */
function titleOf(form: Form): string {
  if (form.kind === "object") return form.type.name;
  if (form.kind === "choice") return form.options.map(titleOf).join("Or");
  if ("element" in form) return `${pascalCase(form.kind)}Of${titleOf(form.element)}`;
  return pascalCase(OPTION_NAMES[form.json ?? "object"]);
}
