/** Where the loss of each feature stands in the checklist of a conversion. */

import type { Feature } from "../../../model/mapping/features.js";
import type { Diagnostic, Harm } from "../../../support/diagnostics.js";

function harming(harm: Harm, topics: string): [string, Harm][] {
  return topics.split(/\s+/).map((topic) => [topic, harm]);
}

/** By a feature's kind, or else by the attribute or `<element>` of hbm.xml that says it. Any other changes results. */
const HARM_OF: ReadonlyMap<string, Harm> = new Map([
  ...harming(
    "data",
    `index-base read write custom-sql collection-id writes-discriminator required-row inverse-row accessor
     inverse dynamic-insert generated <class> <subclass> <joined-subclass> <union-subclass> <property> <many-to-one>
     <one-to-one> <any> <component> <dynamic-component> <set> <bag> <idbag> <list> <map> <array> <primitive-array>`,
  ),
  ...harming("schema", "check comment default database-object abstract on-delete not-null unique <key>"),
  ...harming(
    "speed",
    `cache batch-size fetch-mode fetch-profile dynamic-update select-before-update lazy fetch outer-join rowid
     <cache> <jcs-cache> <natural-id-cache>`,
  ),
]);

export function checklistEntryOf(feature: Feature): Diagnostic["checklist"] {
  if (feature.kind !== "hbm-only") return { kind: feature.kind, harm: HARM_OF.get(feature.kind) ?? "results" };
  const topic = feature.attribute ?? `<${feature.element?.tag}>`;
  // One element can be lost in several ways. The first words tell which, and the later ones may name its members.
  return { kind: `${topic}: ${feature.effect.split(" ", 3).join(" ")}`, harm: HARM_OF.get(topic) ?? "results" };
}
