/** Whether generated classes bind to JSON, and with which Jackson. */

import { JSON_TREES } from "../../model/capabilities/value-classes.js";
import { idOfRef } from "../../model/graph/references.js";
import { forEachValue } from "../../model/graph/values-in.js";
import type { JacksonVersion } from "../../model/settings/settings.js";
import { applies, type ListedRule } from "../engine/question.js";
import { perRun, type Run } from "../engine/run.js";
import { isJava, type Model } from "../state/model.js";

export const jacksonBinding: ListedRule = {
  name: "jackson-binding",
  summary: "Generated classes get Jackson's annotations, and symbols in a member's name become words.",
  example: "`+1` is `plus1`, and `@type` is `atType`.",
  enabledBy: ({ jackson }) => jackson === true,
};

export const jacksonByDefault: ListedRule = {
  name: "jackson-by-default",
  summary: "`jackson-binding` applies unless `jackson` is false, since JSON would otherwise have the names of enums.",
};

export function bindsJson(run: Run): boolean {
  return applies(jacksonBinding, run) || (applies(jacksonByDefault, run) && run.options.jackson !== false);
}

const inUse = perRun(({ options, types }: Model): { version: JacksonVersion } => {
  if (options.jacksonVersion) return { version: options.jacksonVersion };
  const versions = new Set<JacksonVersion | undefined>();
  for (const type of types.values()) {
    if (!isJava(type) || type.facts.referenced) continue;
    forEachValue(type.schema, ({ $ref, "x-java-type": javaType = "" }) => {
      versions.add(JSON_TREES.get($ref === undefined ? javaType : idOfRef($ref)));
    });
  }
  return { version: versions.has(3) && !versions.has(2) ? 3 : 2 };
});

/** That of the setting, or else that of the trees which the model's Java classes hold. */
export function jacksonVersionOf(model: Model): JacksonVersion {
  return inUse(model).version;
}
