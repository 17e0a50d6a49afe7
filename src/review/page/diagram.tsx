import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { counted } from "../../support/counted.js";
import type { Diagram, TypeRole } from "../protocol.js";
import { useCamera } from "./camera.js";
import { place, type Size } from "./layout.js";
import { IconButton, ROLE_NAMES, Switch } from "./parts.js";
import { useQuery, useReview } from "./review.js";
import { EdgeShape, Markers, NodeShape } from "./shapes.js";

const SCOPES: [Diagram["scope"], string][] = [
  ["all", "Whole model"],
  ["near", "Neighbours"],
];
const LEGEND: TypeRole[] = ["entity", "component", "base"];

export function DiagramPane(): VNode {
  const { selection } = useReview();
  const [scope, setScope] = useState<Diagram["scope"] | "auto">("auto");
  const diagram = useQuery("diagram", { type: selection.type, scope });
  const canvas = useRef<HTMLDivElement>(null);
  const [frame, setFrame] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setFrame(entry?.contentRect ?? null));
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);

  return (
    <section class="diagram" aria-label="Diagram">
      <div class="pane-bar">
        {diagram?.allFits && <Switch label="Scope" options={SCOPES} value={diagram.scope} onChange={setScope} />}
        {diagram?.allFits === false && <strong>Neighbours</strong>}
        {diagram && diagram.omitted > 0 && (
          <span class="muted">{counted(diagram.omitted, "more", "more")} not drawn</span>
        )}
        <ul class="legend">
          {LEGEND.map((role) => (
            <li key={role}>
              <span class={`dot role-${role}`} /> {ROLE_NAMES[role]}
            </li>
          ))}
          <li>
            <span class="dash by-id" /> by id
          </li>
          <li>
            <span class="dash" /> guess
          </li>
        </ul>
      </div>
      <div class="canvas" ref={canvas}>
        {diagram && frame && <Drawing diagram={diagram} frame={frame} />}
      </div>
    </section>
  );
}

function Drawing({ diagram, frame }: { diagram: Diagram; frame: Size }): VNode {
  const { selection, select } = useReview();
  const placed = useMemo(() => place(diagram, frame), [JSON.stringify(diagram)]);
  const camera = useCamera(placed, frame, diagram.nodes.map((node) => node.id).join());
  useLayoutEffect(() => {
    const selected = placed.nodes.find(({ node }) => node.id === selection.type);
    if (selected) camera.reveal(selected.box);
  }, [selection.type]);

  return (
    <>
      <svg
        role="application"
        aria-label="Types and their relations. Arrow keys pan, plus and minus zoom, and 0 fits."
        // SVG attributes are case-sensitive, so `tabIndex` would do nothing.
        tabindex={0}
        onWheel={camera.onWheel}
        onPointerDown={camera.onPointerDown}
        onKeyDown={camera.onKeyDown}
      >
        <Markers />
        <g transform={camera.transform}>
          {placed.edges.map((shape, index) => (
            <EdgeShape key={index} {...shape} isNear={[shape.edge.from, shape.edge.to].includes(selection.type)} />
          ))}
          {placed.nodes.map(({ node, box }) => (
            <NodeShape
              key={node.id}
              node={node}
              box={box}
              isSelected={node.id === selection.type}
              onSelect={() => select(node.id)}
              onFocus={() => camera.reveal(box)}
            />
          ))}
        </g>
      </svg>
      <div class="zoom">
        <IconButton icon="plus" label="Zoom in" keys="+" onClick={camera.zoomIn} />
        <IconButton icon="minus" label="Zoom out" keys="-" onClick={camera.zoomOut} />
        <IconButton icon="fit" label="Fit" keys="0" onClick={camera.fit} />
      </div>
    </>
  );
}
