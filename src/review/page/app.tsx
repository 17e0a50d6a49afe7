import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Refusal, Status } from "../protocol.js";
import { post, query, type Result } from "./api.js";
import { DiagramPane } from "./diagram.js";
import { Header, Notices } from "./header.js";
import { Inspector } from "./inspector.js";
import { Icon, Messages } from "./parts.js";
import { PreviewPane } from "./preview.js";
import { type Review, ReviewContext, useSelection, useWindowEvent } from "./review.js";
import { Sidebar } from "./sidebar.js";

const ANNOUNCEMENT_MS = 4000;

export function App(): VNode | null {
  const [first, setFirst] = useState<Result<Status> | null>(null);
  useEffect(() => void query("status", {}).then(setFirst), []);
  if (!first) return null;
  return first.ok ? <Workspace initial={first.value} /> : <Messages messages={first.refusal.messages} />;
}

function Workspace({ initial }: { initial: Status }): VNode {
  const [status, setStatus] = useState(initial);
  const [selection, select] = useSelection(initial.firstType ?? "");
  const [announcement, announce] = useState("");
  const [refusal, complain] = useState<Refusal | null>(null);
  // Changes go out one at a time, so that they apply in the order they were made.
  const lastChange = useRef<Promise<unknown>>(Promise.resolve());

  const act: Review["act"] = async (name, body, done) => {
    const change = lastChange.current.then(() => post(name, body));
    lastChange.current = change;
    const result = await change;
    if (!result.ok) return result.refusal;
    setStatus(result.value);
    announce(done);
    complain(null);
    return null;
  };

  useEffect(() => {
    const timer = setTimeout(() => announce(""), ANNOUNCEMENT_MS);
    return () => clearTimeout(timer);
  }, [announcement, status.revision]);

  useWindowEvent("beforeunload", (event) => {
    if (status.unsaved > 0) event.preventDefault();
  });

  // Another tab may have answered meanwhile.
  useWindowEvent("focus", async () => {
    const result = await query("status", {});
    if (result.ok) setStatus((shown) => (result.value.revision > shown.revision ? result.value : shown));
  });

  return (
    <ReviewContext.Provider value={{ status, selection, select, act, complain, settled: () => lastChange.current }}>
      <Header />
      <Notices />
      <main>
        <Sidebar />
        <DiagramPane />
        <Inspector />
        <PreviewPane />
      </main>
      <div class="toasts">
        {refusal && (
          <div class="toast failed">
            <Messages messages={refusal.messages} />
            <button type="button" class="icon-button" aria-label="Dismiss" onClick={() => complain(null)}>
              <Icon name="close" />
            </button>
          </div>
        )}
        <div role="status">{announcement && <div class="toast">{announcement}</div>}</div>
      </div>
    </ReviewContext.Provider>
  );
}
