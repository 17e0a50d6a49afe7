import { noCascade, partCascade, saveCascade } from "../rules/lifecycle/cascades.js";
import { inverseById, unorderedInverse } from "../rules/lifecycle/list-order.js";
import { eagerReference, finalClass, telltaleProxy } from "../rules/lifecycle/proxies.js";
import type { RuleTable } from "./table.js";

export const LIFECYCLE_RULES: RuleTable = [
  ["modern", partCascade, saveCascade, noCascade],
  ["all", finalClass],
  ["modern", telltaleProxy, eagerReference, inverseById],
  ["all", unorderedInverse],
];
