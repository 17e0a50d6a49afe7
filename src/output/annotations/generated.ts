/** JPA's annotations for the classes that hbmgen writes. */

import { annotatedClasses } from "../../build/formats/annotations/classes.js";
import { Vocabulary } from "../../build/formats/annotations/vocabulary.js";
import { fitJpa } from "../../build/formats/jpa/fit.js";
import { persistenceUnit } from "../../build/formats/jpa/persistence-unit.js";
import { JPA_FORMATS } from "../../model/capabilities/formats.js";
import type { AnnotatedClass, Annotation } from "../../model/jpa/annotation.js";
import type { Access } from "../../model/jpa/persistence-unit.js";
import { allEntities } from "../../model/mapping/walk.js";
import { presetRules } from "../../presets/presets.js";
import type { Imports } from "../java/imports.js";
import type { ViewRequest } from "../request.js";
import { annotationText, INDENT, LINE_WIDTH } from "./spelling.js";

/** As Java, a line to each item. All are empty unless the setting `jpa` asks for them. */
export interface JpaLines {
  onClass(): string[];
  onMember(name: string, access: Access): string[];
}

const classesByRequest: WeakMap<ViewRequest, ReadonlyMap<string, AnnotatedClass>> = new WeakMap();

export function jpaLinesOf(className: string, imports: Imports, request: ViewRequest): JpaLines {
  const classes = classesByRequest.get(request) ?? annotatedClassesOf(request);
  classesByRequest.set(request, classes);
  const { annotations = [], members = [], transients = [] } = classes.get(className) ?? {};
  const style = { spell: (javaType: string) => imports.spell(javaType), equals: " = " };
  const lines = (all: Annotation[], width: number): string[] =>
    all.flatMap((each) => annotationText(each, style, width).split("\n"));
  return {
    onClass: () => lines(annotations, LINE_WIDTH),
    onMember(name, access) {
      const own = members.find((member) => member.name === name && member.access === access)?.annotations ?? [];
      const isTransient = access === "FIELD" && transients.includes(name);
      return lines(
        isTransient ? [new Vocabulary(request.mapping.hibernate).jpa("Transient")] : own,
        LINE_WIDTH - INDENT.length,
      );
    },
  };
}

function annotatedClassesOf({ mapping, roots, report }: ViewRequest): Map<string, AnnotatedClass> {
  if (!mapping.annotated) return new Map();
  const fit = fitJpa(mapping, JPA_FORMATS.annotations, presetRules(mapping.preset));
  report.addFit(fit, allEntities({ roots }));
  const classes = annotatedClasses(persistenceUnit(mapping, fit), fit, mapping);
  const existing = mapping.classes.find(
    ({ className, generated, annotatedAccess }) =>
      !generated && !annotatedAccess && classes.some((each) => each.className === className),
  );
  if (existing) {
    const message = "It is a Java class already, so this format cannot give it annotations.";
    report.add({
      severity: "warning",
      code: "not-annotated",
      type: existing.type,
      message,
      fix: "Run hbmgen annotate on its source.",
    });
  }
  return new Map(classes.map((each) => [each.className, each]));
}
