/** The selected type's XML or SQL, and the migration that the unsaved answers need. */
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Preview, PreviewFormat } from "../protocol.js";
import { classes, Switch } from "./parts.js";
import { useQuery, useReview } from "./review.js";
import { lineOf, linesOf } from "./xml-lines.js";

const FORMATS: [PreviewFormat, string][] = [
  ["hbm", "hbm.xml"],
  ["orm", "orm.xml"],
  ["sql", "SQL"],
  ["migration", "Migration"],
];

export function PreviewPane(): VNode {
  const { selection, status } = useReview();
  const [format, setFormat] = useState<PreviewFormat>(status.format);
  const preview = useQuery("preview", { type: selection.type, format });
  return (
    <section class="preview" aria-label="Output">
      <div class="pane-bar">
        <Switch label="Format" options={FORMATS} value={format} onChange={setFormat} />
        <span class="muted">{preview?.roots.join(", ")}</span>
      </div>
      {preview && <Listing key={`${preview.format} ${preview.roots}`} preview={preview} />}
    </section>
  );
}

/** Marks the lines that the last change brought. */
function Listing({ preview }: { preview: Preview }): VNode {
  const { selection } = useReview();
  const scroller = useRef<HTMLDivElement>(null);
  const before = useRef<Set<string> | null>(null);
  const lines = useMemo(() => {
    const all = linesOf(preview.xml);
    const marked = all.map((line) => ({ ...line, isNew: before.current?.has(line.text) === false }));
    before.current = new Set(all.map(({ text }) => text));
    return marked;
  }, [preview.xml]);

  function reveal(index: number): void {
    const line = scroller.current?.querySelectorAll<HTMLElement>("pre > div")[index];
    if (line) scroller.current?.scrollTo({ top: line.offsetTop - 2 * line.offsetHeight });
  }
  useLayoutEffect(() => reveal(lineOf(selection, lines)), [selection.type, selection.member]);
  useLayoutEffect(() => reveal(lines.findIndex((line) => line.isNew)), [lines]);

  return (
    <div class="scroller" ref={scroller}>
      {preview.problems.map((problem) => (
        <p key={problem} class="notice">
          {problem}
        </p>
      ))}
      {preview.xml === "" ? (
        preview.problems.length === 0 && (
          <p class="empty">
            {preview.format === "migration" ? "No unsaved answer changes the database." : "No entity stores this type."}
          </p>
        )
      ) : (
        <pre class="xml">
          {lines.map(({ tokens, isNew }, index) => (
            <div key={index} class={classes({ changed: isNew })}>
              {tokens.length === 0
                ? " "
                : tokens.map(({ kind, text }, at) => (
                    <span key={at} class={kind}>
                      {text}
                    </span>
                  ))}
            </div>
          ))}
        </pre>
      )}
    </div>
  );
}
