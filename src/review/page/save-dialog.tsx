import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { PendingSave, Refusal } from "../protocol.js";
import { Messages } from "./parts.js";
import { useQuery, useReview } from "./review.js";

export const RELOADED = "Read the model and the config again";
const SIGNS = { added: "+", removed: "−", same: " ", gap: "⋯" };

export function SaveDialog({ onClose }: { onClose: () => void }): VNode | null {
  const pending = useQuery("pending", {});
  return pending && <Confirmation pending={pending} onClose={onClose} />;
}

function Confirmation({ pending, onClose }: { pending: PendingSave; onClose: () => void }): VNode {
  const { status, act } = useReview();
  const dialog = useRef<HTMLDialogElement>(null);
  const [refusal, setRefusal] = useState<Refusal | null>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);

  async function save(): Promise<void> {
    const refused = await act("save", { revision: pending.revision }, `Saved ${status.configName}`);
    if (refused) setRefusal(refused);
    else dialog.current?.close();
  }
  const reload = (): void => void act("reload", {}, RELOADED).then(setRefusal);
  const isStale = refusal?.code === "config-changed";

  return (
    <dialog ref={dialog} aria-labelledby="save-title" onClose={onClose}>
      <h2 id="save-title">
        {pending.isNew ? "Create" : "Save"} <code>{status.configName}</code>
      </h2>
      {pending.lines.length === 0 ? <p class="empty">There is nothing to save.</p> : <Diff lines={pending.lines} />}
      <Messages messages={status.conflicts.map(({ message }) => message)} />
      <FlagsNotice />
      <p class="next-run">
        Then <code>{pending.command}</code> gives what this page shows.
      </p>
      <Messages messages={refusal?.messages ?? []} />
      <footer>
        <button type="button" class="button" onClick={() => dialog.current?.close()}>
          Cancel
        </button>
        <button
          type="button"
          class="button primary"
          autofocus
          disabled={pending.lines.length === 0}
          onClick={isStale ? reload : save}
        >
          {isStale ? "Reload and keep my answers" : "Save"}
        </button>
      </footer>
    </dialog>
  );
}

function Diff({ lines }: Pick<PendingSave, "lines">): VNode {
  return (
    <pre class="diff">
      {lines.map(({ kind, text }, index) => (
        <div key={index} class={kind}>
          <span>{SIGNS[kind]}</span>
          {text}
        </div>
      ))}
    </pre>
  );
}

export function FlagsNotice(): VNode | null {
  const { status, act, complain } = useReview();
  if (status.flags.length === 0) return null;
  return (
    <div class="notice">
      <p>
        This page uses <code>{status.flags.join(" ")}</code> from the command line, so a plain run may differ.
      </p>
      <button type="button" class="button" onClick={() => act("keepFlags", {}, "Added the flags").then(complain)}>
        Add to the config
      </button>
    </div>
  );
}
