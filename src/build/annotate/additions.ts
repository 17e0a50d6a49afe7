/** What each class lacks of the annotations that it needs. */

import type { AnnotationValues } from "../../model/graph/vocabulary.js";
import type { AnnotatedClass, AnnotatedMember, Annotation } from "../../model/jpa/annotation.js";
import type { AnnotationOutline, Declared } from "../../model/jpa/source-outline.js";
import { groupBy } from "../../support/collections.js";
import { simpleNameOf, type Vocabulary } from "../formats/annotations/vocabulary.js";
import { type Code, type StatedAnnotations, statedAs } from "./code.js";
import type { NewField } from "./new-fields.js";
import type { AddedGetter } from "./redeclare.js";
import { differingElements } from "./stated.js";

export interface ClassAdditions {
  className: string;
  role: AnnotatedClass["role"];
  annotations: Annotation[];
  members: { name: string; at: Declared; annotations: Annotation[] }[];
  /** The elements that go into annotations which are there. */
  completions: { at: AnnotationOutline; annotation: Annotation }[];
  fields: (NewField & { annotations: Annotation[] })[];
  getters: (AddedGetter & { annotations: Annotation[] })[];
  /** Why they cannot be added. Each reads on from "because". */
  conflicts: { reason: string; fix: string }[];
}

/** `isHbm`: an hbm.xml maps it, so any annotation that it has was without effect so far. */
export function additionsTo(
  annotated: AnnotatedClass,
  added: readonly AddedGetter[],
  { code, words, isHbm }: { code: Code; words: Vocabulary; isHbm: boolean },
): ClassAdditions {
  const { className, role } = annotated;
  const additions: ClassAdditions = {
    className,
    role,
    annotations: [],
    members: [],
    completions: [],
    fields: [],
    getters: [],
    conflicts: [],
  };
  if (code.isManaged(className)) {
    // Without it, the class would be read where an heir has its @Id.
    const lacksAccess = code.outlines.has(className) && !statedAs(code.onClass(className), "Access");
    return {
      ...additions,
      annotations: annotated.annotations.filter(({ type }) => lacksAccess && type.endsWith(".Access")),
    };
  }

  function lacking(
    wanted: Annotation[],
    stated: StatedAnnotations,
    subject: string,
    declared?: Declared,
  ): Annotation[] {
    for (const [type, values] of stated) {
      const annotation = wanted.find((each) => each.type === type);
      const differing = annotation && differingElements(annotation, values);
      if (differing ? differing.length === 0 : !isHbm) continue;
      if (!differing && /\.(Column|Basic|Temporal|Enumerated|Table)$/.test(type) && isIdle(type, values, subject))
        continue;
      const at = declared?.annotations.find(({ simpleName }) => simpleName === simpleNameOf(type));
      if (annotation && at && differing?.every((element) => !(element in values))) {
        const missing = Object.entries(annotation.values).filter(([element]) => differing.includes(element));
        additions.completions.push({ at, annotation: { ...annotation, values: Object.fromEntries(missing) } });
        continue;
      }
      const reason = `${subject} has @${simpleNameOf(type)}, which ${differing ? `needs another ${differing.join(" and ")}` : "its mapping does not say"}`;
      additions.conflicts.push({ reason, fix: "Remove that annotation, and run again." });
    }
    return wanted.filter(({ type }) => !stated.has(type));
  }

  function isIdle(type: string, values: AnnotationValues, subject: string): boolean {
    const differing = differingElements(words.jpa(simpleNameOf(type)), values);
    return differing.every((element) => element === "name" && values.name === simpleNameOf(subject));
  }

  additions.annotations = lacking(
    annotated.annotations,
    code.onClass(className),
    simpleNameOf(className),
    code.outlines.get(className),
  );
  const placed: ClassAdditions["members"] = [];
  for (const { name, access, annotations } of annotated.members) {
    const getter = added.find((each) => each.className === className && each.name === name);
    const at = access === "FIELD" ? code.field(className, name) : code.getter(className, name);
    const subject = `${simpleNameOf(className)}.${name}`;
    const field = code.newField(className, name);
    if (field) additions.fields.push({ ...field, annotations });
    else if (getter) additions.getters.push({ ...getter, annotations });
    else if (at)
      placed.push({ name, at, annotations: lacking(annotations, code.onMember(className, name, access), subject, at) });
    else additions.conflicts.push({ reason: `${subject} is not in its source`, fix: "Declare it there." });
  }
  for (const { name, at } of transientsOf(annotated, code))
    placed.push({ name, at, annotations: [words.jpa("Transient")] });
  for (const [first, ...rest] of groupBy(placed, ({ at }) => at).values()) {
    const other = rest.find(({ annotations }) => JSON.stringify(annotations) !== JSON.stringify(first?.annotations));
    if (first?.annotations[0]) additions.members.push(first);
    if (!other) continue;
    const reason = `${first?.name} and ${other.name} need different annotations, and share one declaration`;
    additions.conflicts.push({ reason, fix: `Declare each alone in ${simpleNameOf(className)}.` });
  }
  return additions;
}

/** The source tells them, since Hibernate also takes methods for getters that are none of a bean's. */
function transientsOf(
  { className, access, members, transients }: AnnotatedClass,
  code: Code,
): { name: string; at: Declared }[] {
  const isMarked = (name: string): boolean =>
    statedAs(code.onMember(className, name, access), "Transient") !== undefined;
  if (access === "FIELD") {
    return transients.flatMap((name) => {
      const at = code.field(className, name);
      return at && !isMarked(name) ? { name, at } : [];
    });
  }
  const onGetter = (member: AnnotatedMember): boolean => member.access === "PROPERTY";
  const done = [...members.filter(onGetter).map(({ name }) => name), ...transients.filter(isMarked)];
  const taken = new Set(done.map((name) => code.getter(className, name)));
  return (code.outlines.get(className)?.getters ?? []).flatMap((at) => (taken.has(at) ? [] : { name: at.method, at }));
}
