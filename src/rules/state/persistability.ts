import type { RuleFor } from "../engine/question.js";
import { implementsAny, isJava } from "./model.js";
import { PERSISTABLE } from "./questions.js";

type PersistableRule = RuleFor<typeof PERSISTABLE>;

export const CUSTOM_TYPE: RegExp = /^(net\.sf|org|cirrus)\.hibernate\.((usertype\.)?(Composite)?UserType|type\.Type)$/;
export const PERSISTENT_ENUM: RegExp = /^(net\.sf|org|cirrus)\.hibernate\.PersistentEnum$/;

export const valueClass: PersistableRule = {
  name: "value-class",
  question: PERSISTABLE,
  summary: "An enum, a custom Hibernate type or a `PersistentEnum` is a column, never a table.",
  example: "`enum Status`",
  decide({ type }) {
    if (type.facts.kind === "enum") return { answer: false, reason: "it is an enum, which is stored as a column" };
    const isType = type.facts.implements && (implementsAny(type, CUSTOM_TYPE) || implementsAny(type, PERSISTENT_ENUM));
    return isType ? { answer: false, reason: "it is a Hibernate type, which is stored as a column" } : undefined;
  },
};

export const builderClass: PersistableRule = {
  name: "builder-class",
  question: PERSISTABLE,
  summary: "A nested class whose name ends in `Builder` is left out.",
  example: "`Order.Builder`",
  decide: ({ type }) =>
    type.facts.nested && type.name.endsWith("Builder")
      ? { answer: false, reason: "it is a nested builder" }
      : undefined,
};

export const topLevelClass: PersistableRule = {
  name: "top-level-class",
  question: PERSISTABLE,
  summary: "Only a top-level class can be stored.",
  example: "`Order.Line` is rejected.",
  decide({ type: { facts } }) {
    if (facts.kind !== "class")
      return { answer: false, reason: `it is ${facts.kind === "interface" ? "an" : "a"} ${facts.kind}` };
    return facts.nested ? { answer: false, reason: "it is a nested class" } : undefined;
  },
};

export const noArgumentConstructor: PersistableRule = {
  name: "no-argument-constructor",
  question: PERSISTABLE,
  summary: "Any other class needs a constructor without arguments, of any visibility.",
  example: "`private Order() {}`",
  decide: ({ type }) =>
    type.facts.needsArguments
      ? { answer: false, reason: "it has no constructor without arguments" }
      : { answer: true, reason: "it has a constructor without arguments" },
};

export const generatedClass: PersistableRule = {
  name: "generated-class",
  question: PERSISTABLE,
  summary: "A TypeScript or schema type can always be stored, since hbmgen writes its class.",
  example: "`interface Order`",
  decide: ({ type }) => (isJava(type) ? undefined : { answer: true, reason: "its Java class is generated" }),
};

export const standaloneClass: PersistableRule = {
  name: "standalone-class",
  question: PERSISTABLE,
  summary: "A Java interface or inner class cannot be stored; a record or an abstract class can.",
  example: "`record Money(…)`",
  decide({ type: { facts } }) {
    if (facts.kind === "interface") return { answer: false, reason: "it is an interface" };
    if (facts.nested === "inner")
      return { answer: false, reason: "it is an inner class, which needs an outer instance" };
    if (facts.kind === "record") return { answer: true, reason: "it is a record" };
    return facts.abstract ? { answer: true, reason: "it is abstract, so it needs no constructor" } : undefined;
  },
};
