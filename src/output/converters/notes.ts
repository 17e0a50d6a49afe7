import type { Converters } from "../../model/mapping/generated.js";
import { counted } from "../../support/counted.js";
import type { Diagnostic } from "../../support/diagnostics.js";
import type { Layout } from "../manifest.js";

/** What an application needs beside a mapping that names generated converters. */
export function converterNotes({ classes, json }: Converters, layout: Layout): Diagnostic[] {
  const notes: Diagnostic[] = [];
  if (layout === "single") {
    notes.push({
      severity: "note",
      code: "converters-needed",
      message: `The mapping names ${counted(classes.length, "converter")} that hbmgen writes, such as ${classes[0]?.className}.`,
      fix: "Run with -d, which writes the sources beside the mapping, or write them alone with -f converters -d DIR.",
    });
  }
  if (json) {
    notes.push({
      severity: "note",
      code: "library-needed",
      message: `The converters of JSON columns use Jackson ${json.jacksonVersion ?? 2}.`,
      fix:
        json.jacksonVersion === 3
          ? "Add tools.jackson.core:jackson-databind to the application."
          : 'Add com.fasterxml.jackson.core:jackson-databind, 2.19 or a later 2.x, to the application. For Jackson 3, which Spring Boot 4 has, set "jacksonVersion" to 3.',
    });
  }
  return notes;
}

/** A user's own template of the document may be from before the context had this class. */
export function unregisteredWarning(className: string): Diagnostic {
  return {
    severity: "warning",
    code: "template-incomplete",
    message: `Your templates do not list ${className}, without which Hibernate cannot load this mapping.`,
    fix: 'Add {{#if registeringClass}}<embeddable class="{{registeringClass}}"/>{{/if}} before the embeddables.',
  };
}
