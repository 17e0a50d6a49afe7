/** The Java sources of a mapping's classes. */

import { dirname, resolve } from "node:path";
import type { ClassAdditions } from "../../build/annotate/additions.js";
import { packageOf } from "../../build/classes/class-names.js";
import { simpleNameOf } from "../../build/formats/annotations/vocabulary.js";
import { JavaTypes } from "../../build/hbm/java-types.js";
import type { ClassOutline, SourceOutline } from "../../model/jpa/source-outline.js";
import type { Mapping } from "../../model/mapping/mapping.js";
import { annotatedSource } from "../../output/annotations/source.js";
import type { PrintLines } from "../../output/annotations/view.js";
import { type Editable, readEditable } from "../../read/editable.js";
import { sourceOutliner } from "../../read/java/source/places.js";
import { groupBy } from "../../support/collections.js";
import { HbmgenError } from "../../support/diagnostics.js";
import type { Project } from "../pipeline/project.js";
import type { Edit } from "./edit.js";

interface Source {
  file: Editable;
  outline: SourceOutline;
}

export class Sources {
  readonly outlines: ReadonlyMap<string, ClassOutline>;
  private readonly byClass: ReadonlyMap<string, Source>;

  private constructor(
    sources: Source[],
    private readonly project: Project,
  ) {
    const classes = sources.flatMap((source) => source.outline.classes.map((outline) => ({ source, outline })));
    this.outlines = new Map(classes.map(({ outline }) => [outline.className, outline]));
    this.byClass = new Map(classes.map(({ outline, source }) => [outline.className, source]));
  }

  static async of(mapping: Mapping, project: Project): Promise<Sources> {
    const inputs = new Set(project.files.sources);
    if (inputs.size === 0) {
      const fix = 'Give the folder of your sources. For TypeScript and schemas, use -f java with the setting "jpa".';
      throw new HbmgenError({
        code: "no-sources",
        message: "No input is a Java source, so there is nothing to annotate.",
        fix,
      });
    }
    const outlineOf = await sourceOutliner();
    const paths = new Set(mapping.classes.map(({ type }) => project.graph.files.get(type) ?? ""));
    const files = [...paths].filter((path) => inputs.has(path)).map(readEditable);
    return new Sources(
      files.map((file) => ({ file, outline: outlineOf(file.text) })),
      project,
    );
  }

  /** The folder of a source of this package. */
  folderOf(packageName: string): string | undefined {
    const source = [...this.byClass.values()].find(({ outline }) => outline.packageName === packageName);
    return source && dirname(source.file.path);
  }

  /** The folder in which the packages of a class's source start. */
  rootOf(className: string): string | undefined {
    const folder = dirname(this.byClass.get(className)?.file.path ?? "");
    const segments = packageOf(className).split(".").filter(Boolean);
    const root = resolve(folder, ...segments.map(() => ".."));
    return this.byClass.has(className) ? (resolve(root, ...segments) === folder ? root : folder) : undefined;
  }

  edits(additions: readonly ClassAdditions[], print: PrintLines): Edit[] {
    const { graph } = this.project;
    const java = new JavaTypes(graph);
    // By the package or the class that holds them.
    const held = groupBy(graph.types.keys(), (id) => id.replace(/(^|[.$])[^.$]*$/, ""));
    return [...groupBy(additions, ({ className }) => this.byClass.get(className))].flatMap(([source, own]): Edit[] => {
      if (!source) return [];
      const { file, outline } = source;
      const above = outline.classes.flatMap(({ className }) => java.lineOf(className));
      const holders = [
        outline.packageName,
        ...above.flatMap((name) => [name, ...(java.schemaOf(name)?.["x-type"].implements ?? [])]),
      ];
      const seen = [
        ...holders.flatMap((name) => held.get(name) ?? []),
        ...outline.classes.map(({ className }) => className),
      ];
      const text = annotatedSource(outline, own, new Map(seen.map((id) => [simpleNameOf(id), id])), print);
      return text === file.text
        ? []
        : [{ path: file.path, kind: "source", before: file.bytes, after: file.encode(text) }];
    });
  }
}
