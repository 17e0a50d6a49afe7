import { annotatedType, notAnEntity, noVersion } from "../rules/annotations/classes.js";
import { annotatedMember, jpaAccess, orderColumn } from "../rules/annotations/members.js";
import { jpaNames } from "../rules/annotations/names.js";
import { jpaBasicCollection, jpaValue } from "../rules/annotations/values.js";
import { hbmXml } from "../rules/existing/hbm-xml.js";
import type { RuleTable } from "./table.js";

/** For classes that an hbm.xml or JPA's annotations map in full. They go before every convention. */
export const ANNOTATION_RULES: RuleTable = [
  ["modern", hbmXml],
  [
    "modern",
    annotatedType,
    annotatedMember,
    jpaAccess,
    notAnEntity,
    noVersion,
    jpaBasicCollection,
    jpaValue,
    orderColumn,
    jpaNames,
  ],
];
