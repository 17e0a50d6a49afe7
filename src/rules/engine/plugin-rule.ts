/** The questions that a plugin's rules can answer, and what they are shown. */
import type { PropertySchema, TypeSchema } from "../../model/graph/vocabulary.js";
import type { Generator, PropertySettings, TypeSettings } from "../../model/settings/settings.js";

export interface TypeInfo {
  readonly id: string;
  /** The simple name. */
  readonly name: string;
  readonly schema: TypeSchema;
}

export interface MemberInfo {
  readonly name: string;
  readonly schema: PropertySchema;
  readonly declaredIn: TypeInfo;
}

interface TypeWithMembers {
  type: TypeInfo;
  /** Its state, inherited members included. */
  members: readonly MemberInfo[];
}

export interface PluginQuestions {
  /** Can the type be stored at all? */
  persistable: { subject: { type: TypeInfo }; answer: boolean };
  /** Which member identifies the type? Several make a composite key; `false` says that it has none. */
  uid: { subject: TypeWithMembers; answer: string | string[] | false };
  /** Does a type with a UID only give its members to its subclasses? */
  shared: { subject: TypeWithMembers; answer: boolean };
  /** Which member is the optimistic lock? */
  version: { subject: TypeWithMembers; answer: string | false };
  /** Where do the values of an id of this Java type come from? */
  generator: { subject: { type: TypeInfo; javaType: string }; answer: Generator };
  /** Every rule is asked, and their answers are merged under the user's settings. */
  typeHints: { subject: { type: TypeInfo }; answer: TypeSettings };
  propertyHints: { subject: { member: MemberInfo }; answer: PropertySettings };
}

export interface PluginVerdict<Answer> {
  answer: Answer;
  /** Shown by `hbmgen explain`. */
  reason: string;
  guess?: boolean;
}

/** A rule answers one question, or returns undefined to leave it to the next rule. */
export type Rule<Question extends keyof PluginQuestions = keyof PluginQuestions> = {
  [Q in Question]: {
    name: string;
    question: Q;
    decide: (subject: PluginQuestions[Q]["subject"]) => PluginVerdict<PluginQuestions[Q]["answer"]> | undefined;
  };
}[Question];
