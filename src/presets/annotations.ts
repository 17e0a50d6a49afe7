import { annotatedType, notAnEntity, noVersion } from "../rules/annotations/classes.js";
import { annotatedMember, jpaAccess, orderColumn } from "../rules/annotations/members.js";
import { jpaNames } from "../rules/annotations/names.js";
import { jpaBasicCollection, jpaValue } from "../rules/annotations/values.js";
import type { RuleList } from "../rules/engine/question.js";

/** For classes that JPA's annotations map in full. They go before every convention. */
export const ANNOTATION_RULES: RuleList = [
  annotatedType,
  annotatedMember,
  jpaAccess,
  notAnEntity,
  noVersion,
  jpaBasicCollection,
  jpaValue,
  orderColumn,
  jpaNames,
];
