import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../support/counted.js";
import { address } from "./api.js";
import { IconButton, Messages } from "./parts.js";
import { useReview, useWindowEvent } from "./review.js";
import { FlagsNotice, RELOADED, SaveDialog } from "./save-dialog.js";

export function Header(): VNode {
  const { status, act, complain, settled } = useReview();
  const [isSaving, setSaving] = useState(false);
  const undo = (): void => void act("undo", {}, "Undone").then(complain);
  const redo = (): void => void act("redo", {}, "Redone").then(complain);
  const reload = (): void => void act("reload", {}, RELOADED).then(complain);

  /** Leaving a field sends what was typed there, which the diff must have. */
  function startSaving(): void {
    const field = document.activeElement;
    if (field instanceof HTMLInputElement) {
      field.blur();
      field.focus();
    }
    settled().then(() => setSaving(true));
  }

  useWindowEvent("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    const key = event.key.toLowerCase();
    const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
    if (key === "s") startSaving();
    else if (key !== "z" || isTyping) return;
    else if (event.shiftKey && status.canRedo) redo();
    else if (!event.shiftKey && status.canUndo) undo();
    event.preventDefault();
  });

  return (
    <header>
      <h1>
        <img src={address("/icon.svg")} alt="" />
        hbmgen <span>review</span>
      </h1>
      <p class="counts">
        {counted(status.entities, "entity", "entities")} · {counted(status.components, "component")}
      </p>
      <p class={status.unsaved > 0 ? "save-state unsaved" : "save-state"}>
        {status.unsaved > 0 ? counted(status.unsaved, "unsaved change") : "No unsaved changes"}
      </p>
      <IconButton icon="undo" label="Undo" keys="Ctrl+Z" disabled={!status.canUndo} onClick={undo} />
      <IconButton icon="redo" label="Redo" keys="Ctrl+Shift+Z" disabled={!status.canRedo} onClick={redo} />
      <IconButton icon="reload" label="Read the model and the config again" onClick={reload} />
      <button
        type="button"
        class={status.unsaved > 0 ? "button primary" : "button"}
        title="Ctrl+S"
        onClick={startSaving}
      >
        Save…
      </button>
      {isSaving && <SaveDialog onClose={() => setSaving(false)} />}
    </header>
  );
}

export function Notices(): VNode {
  const { status, act, complain } = useReview();
  return (
    <div class="notices">
      <Messages messages={status.errors} />
      {status.conflicts.map(({ message, edit }) => (
        <div key={message} class="notice conflict" role="alert">
          <p>{message}</p>
          <button type="button" class="button" onClick={() => act("edit", edit, "Put your answer back").then(complain)}>
            Use my answer
          </button>
        </div>
      ))}
      <FlagsNotice />
    </div>
  );
}
