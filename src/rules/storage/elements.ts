/** What a collection holds when its type does not say. */

import { idsIn, type Shape, shapeOf } from "../../model/graph/shape.js";
import { append, only } from "../../support/collections.js";
import { memberChoice } from "../engine/journal.js";
import type { Decider, RuleFor } from "../engine/question.js";
import { perRun, type Run } from "../engine/run.js";
import type { Hierarchy } from "../hierarchy/entity.js";
import { isStorableClass } from "../lexicon/java-types.js";
import { isAuditName, namesKin, nounsOf, nounsOfType } from "../lexicon/nouns.js";
import {
  ancestry,
  isKept,
  isRaw,
  type Member,
  type Model,
  type ModelType,
  qualifierOf,
  typeOf,
} from "../state/model.js";
import { ELEMENT, type RawCollection } from "./questions.js";
import { refuse } from "./refusals.js";
import { shapeCalled } from "./type-names.js";

const NAME_THE_ELEMENT = 'Declare its element type, or set "element".';

function referenceTo(type: ModelType): Shape {
  return { kind: "reference", id: type.id, arguments: [] };
}

const typesByNouns = perRun(({ types }: Model) => {
  const index = new Map<string, ModelType[]>();
  for (const type of types.values()) for (const nouns of nounsOfType(type)) append(index, nouns.join("_"), type);
  return index;
});

/** For each type, the entities with a single reference to it, or a collection that is named after it. */
const referrers = perRun((hierarchy: Hierarchy) => {
  const index = new Map<ModelType, ModelType[]>();
  for (const { type, members } of hierarchy.entities.values()) {
    const own = members.filter((member) => isKept(member) && member.declaredIn === type && !isAuditName(member.name));
    const targets = own.map((member) =>
      isRaw(member) ? typeNamedBy(member, type, hierarchy) : typeOf(member.shape, hierarchy),
    );
    for (const target of new Set(targets)) if (target) append(index, target, type);
  }
  return index;
});

export function referrersOf(type: ModelType, hierarchy: Hierarchy): ModelType[] {
  return referrers(hierarchy).get(type) ?? [];
}

function fromAdder(
  { member, shape }: Pick<RawCollection, "member" | "shape">,
  hierarchy: Hierarchy,
): Shape[] | undefined {
  const nouns = nounsOf(member.name).join();
  const adders = (member.declaredIn.facts.adders ?? []).filter(
    ({ parameters }) => parameters.length === (shape.container === "map" ? 2 : 1) && parameters.every(isStorableClass),
  );
  const adder =
    adders.find(({ name }) => nounsOf(name).slice(1).join() === nouns) ??
    only(adders.filter(({ uses }) => uses?.join() === member.field));
  return adder?.parameters.map((parameter) => shapeOf(parameter, hierarchy.shapes));
}

function typeSpelt(nouns: readonly string[], holder: ModelType, hierarchy: Hierarchy): ModelType | undefined {
  const types = (typesByNouns(hierarchy).get(nouns.join("_")) ?? []).filter((type) => type.facts.kind !== "interface");
  return only(types) ?? only(types.filter((each) => qualifierOf(each) === qualifierOf(holder)));
}

/** The entities by each ending of their names: `child` for MyChild. */
const entitiesByEnding = perRun(({ entities }: Hierarchy) => {
  const index = new Map<string, ModelType[]>();
  for (const type of entities.keys()) {
    const nouns = nounsOfType(type)[0] ?? [];
    for (let start = 0; start < nouns.length; start++) append(index, nouns.slice(start).join("_"), type);
  }
  return index;
});

/** `books` gives Book and an Order's `lines` give OrderLine. An ending alone, as of `overdueBooks`, gives only an entity. */
function typeNamedBy(member: Member, holder: ModelType, hierarchy: Hierarchy): ModelType | undefined {
  const nouns = nounsOf(member.name);
  for (const spelling of [nouns, ...nounsOfType(holder).map((owner) => [...owner, ...nouns])]) {
    const type = typeSpelt(spelling, holder, hierarchy);
    if (type) return type;
  }
  for (const ending of nouns.map((_, start) => nouns.slice(start))) {
    const whole = typeSpelt(ending, holder, hierarchy);
    const type = whole ?? only(entitiesByEnding(hierarchy).get(ending.join("_")) ?? []);
    if (type && hierarchy.entities.has(type)) return type;
  }
  return undefined;
}

export const adderParameter: RuleFor<typeof ELEMENT> = {
  name: "adder-parameter",
  question: ELEMENT,
  summary: "A method that adds to it shows the element type.",
  example: "`addBook(Book)` for `books`",
  decide(collection, hierarchy) {
    const parameters = fromAdder(collection, hierarchy);
    const element = parameters?.at(-1);
    if (!element) return undefined;
    // addMembership(Group) makes a Membership from its argument.
    const named = typeSpelt(nounsOf(collection.member.name), collection.holder, hierarchy);
    const given = typeOf(element, hierarchy);
    const isRelated =
      named &&
      given &&
      (ancestry(given).includes(named) || ancestry(named).includes(given) || given.facts.kind === "interface");
    if (named && hierarchy.entities.has(named) && !isRelated) return undefined;
    return { answer: { element, key: parameters?.at(-2) }, reason: "a method adds values of this type to it" };
  },
};

export const collectionName: RuleFor<typeof ELEMENT> = {
  name: "collection-name",
  question: ELEMENT,
  summary: "_Guess._ Its name is the plural of a type's, alone or after the owner's.",
  example: "`Order.lines` holds `OrderLine`.",
  decide({ member, holder }, hierarchy) {
    const type = typeNamedBy(member, holder, hierarchy);
    return type && { answer: { element: referenceTo(type) }, reason: `it is named after ${type.name}`, guess: true };
  },
};

export const referenceBack: RuleFor<typeof ELEMENT> = {
  name: "reference-back",
  question: ELEMENT,
  summary: "_Guess._ The only entity that refers to the owner fills the owner's only open collection.",
  example: "`Team.roster`, given `Player.team`",
  decide({ holder, siblings }, hierarchy) {
    const held = (member: Member): Shape | undefined => {
      const { shape } = member;
      if (shape.kind !== "collection") return undefined;
      const stated = shapeCalled(member.stated.values.element, hierarchy) ?? shape.element;
      const named = stated ? undefined : typeNamedBy(member, holder, hierarchy);
      return stated ?? fromAdder({ member, shape }, hierarchy)?.at(-1) ?? (named && referenceTo(named));
    };
    const members = siblings.filter(isKept);
    const taken = new Set(members.map(held).flatMap(idsIn));
    const open = members.filter((member) => isRaw(member) && !held(member));
    // A type that the holder refers to singly is more likely the other end of that reference.
    const direct = members.flatMap((member) => typeOf(member.shape, hierarchy) ?? []);
    const inComponents = direct.flatMap((type) => (hierarchy.entities.has(type) ? [] : type.members));
    const single = new Set([...direct, ...inComponents.map((member) => typeOf(member.shape, hierarchy))]);
    const type = only(
      referrersOf(holder, hierarchy).filter((each) => !taken.has(each.id) && (each === holder || !single.has(each))),
    );
    if (!type || open.length !== 1) return undefined;
    return {
      answer: { element: referenceTo(type) },
      reason: `only ${type.name} refers back and has no collection`,
      guess: true,
    };
  },
};

export const kinName: RuleFor<typeof ELEMENT> = {
  name: "kin-name",
  question: ELEMENT,
  summary: "_Guess._ A name for others of one's kind means the owner's type.",
  example: "`children`, `friends`",
  decide: ({ member, holder }, { entities }) =>
    namesKin(member.name) && entities.has(holder)
      ? { answer: { element: referenceTo(holder) }, reason: "it is named for others of its owner's kind", guess: true }
      : undefined,
};

export const noEvidence: RuleFor<typeof ELEMENT> = {
  name: "no-evidence",
  question: ELEMENT,
  summary: "With none of these, it is a commented stub and a warning.",
  example: "`List stuff`",
  decide: () => ({
    ...refuse("raw-collection", "nothing shows what this raw collection holds", NAME_THE_ELEMENT),
    guess: true,
  }),
};

export const rawStub: RuleFor<typeof ELEMENT> = {
  name: "raw-stub",
  question: ELEMENT,
  summary: "Every raw collection is a stub of serialized elements.",
  example: "`List books`",
  decide({ holder, member }, { journal }) {
    const message = "It is a raw collection, so its mapping is a stub.";
    journal.warn(holder, member.name, "raw-collection", message, NAME_THE_ELEMENT);
    return { answer: "stub", reason: "its type does not say what it holds", guess: true };
  },
};

export const stringKeys: Decider<RawCollection, Shape, Run> = {
  name: "string-keys",
  summary: "_Guess._ A raw map has string keys unless an adder shows others.",
  example: "`Map books`",
  decide({ holder, member }, { journal }) {
    const message = "Nothing shows the type of its keys, so they are taken for strings.";
    journal.warn(holder, member.name, "raw-collection", message, 'Set "key".');
    return {
      answer: { kind: "scalar", javaType: "java.lang.String" },
      reason: "nothing shows the type of its keys",
      guess: true,
      choices: ["String", "Long", "Integer"].map((key) => memberChoice(holder, member.name, `${key} keys`, { key })),
    };
  },
};

export const accessorElement: RuleFor<typeof ELEMENT> = {
  name: "accessor-element",
  question: ELEMENT,
  summary: "Its getter or setter may declare what the field does not.",
  example: "`Set roles`, with `Set<Role> getRoles()`",
  decide({ member: { name, field, declaredIn }, shape }, { shapes }) {
    const properties = Object.values(declaredIn.schema.properties ?? {});
    for (const property of properties) {
      for (const accessor of [property["x-getter"], property["x-setter"]]) {
        if (accessor?.field !== (field ?? name)) continue;
        const declared = shapeOf(accessor.type ?? property, shapes);
        if (declared.kind !== "collection" || declared.container !== shape.container || !declared.element) continue;
        return { answer: { element: declared.element, key: declared.key }, reason: `${accessor.name} declares it` };
      }
    }
    return undefined;
  },
};
