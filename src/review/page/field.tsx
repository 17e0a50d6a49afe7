/** The control for one setting. */
import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Control, Refusal, SettingValue } from "../protocol.js";
import { query } from "./api.js";
import { classes, Messages } from "./parts.js";
import { useReview } from "./review.js";

interface FieldProps {
  type: string;
  member: string | null;
  control: Control;
  onEdit?: () => void;
}

interface InputProps {
  id: string;
  control: Control;
  onChange: (value: SettingValue | null) => void;
}

/** What was entered, which shows until the server's next account of the control. */
interface Attempt {
  value: SettingValue | null;
  /** Absent until the server has answered. */
  refusal?: Refusal | null;
}

export function Field({ type, member, control, onEdit }: FieldProps): VNode {
  const { act, status, complain } = useReview();
  const id = useId();
  const [attempt, setAttempt] = useState<Attempt | null>(null);
  const latest = useRef<Attempt | null>(null);
  const isShown = useRef(true);
  function show(next: Attempt | null): void {
    latest.current = next;
    setAttempt(next);
  }
  useLayoutEffect(() => void (latest.current?.refusal === null && show(null)), [control]);
  useLayoutEffect(() => void (latest.current?.refusal && show(null)), [status.revision]);
  // A refusal outlives its field.
  useLayoutEffect(
    () => () => {
      isShown.current = false;
      if (latest.current?.refusal) complain(latest.current.refusal);
    },
    [],
  );

  async function change(entered: SettingValue | null): Promise<void> {
    onEdit?.();
    const own = { value: entered };
    show(own);
    const done = entered === null ? `Cleared ${control.key}` : `Set ${control.key} to ${textOf(entered)}`;
    const refusal = await act("edit", { type, member, settings: { [control.key]: entered } }, done);
    if (!isShown.current && refusal) complain(refusal);
    if (latest.current === own) show({ value: entered, refusal });
  }

  // A refused option stays chosen, so that the arrow keys get past it. Boxes show only what holds.
  const value = !attempt || (attempt.refusal && control.input === "several") ? control.value : attempt.value;

  function clear(): void {
    document.getElementById(id)?.focus();
    change(null);
  }

  const Input = control.input === "one" ? OneOf : control.input === "several" ? SeveralOf : Text;
  return (
    <div class={classes({ field: true, set: value !== null && !attempt?.refusal })}>
      <label for={id} id={`${id}-label`} title={`"${control.key}" in the config`}>
        {control.label}
      </label>
      <Input id={id} control={{ ...control, value }} onChange={change} />
      {value !== null && (
        <button type="button" class="link" aria-label={`Clear ${control.key}`} onClick={clear}>
          clear
        </button>
      )}
      <Messages messages={attempt?.refusal?.messages ?? []} />
    </div>
  );
}

function textOf(value: SettingValue | null): string {
  return Array.isArray(value) ? value.join(", ") : String(value ?? "");
}

function OneOf({ id, control: { options, value }, onChange }: InputProps): VNode {
  const isListed = value === null || options.some((option) => option.value === value);
  const all = isListed ? options : [...options, { label: textOf(value), value }];
  return (
    <select
      id={id}
      value={all.findIndex((option) => option.value === value)}
      onChange={(event) => onChange(all[Number(event.currentTarget.value)]?.value ?? null)}
    >
      <option value={-1}>automatic</option>
      {all.map((option, index) => (
        <option key={option.label} value={index}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

function SeveralOf({ id, control: { options, value, automatic }, onChange }: InputProps): VNode {
  const stated = Array.isArray(value) ? value : automatic;
  const inAll = options.map(({ label }) => label).filter((name) => name !== "delete-orphan");
  const chosen = [...new Set([...stated, ...(stated.includes("all") ? inAll : [])])];
  function toggle(name: string): void {
    if (!chosen.includes(name)) onChange([...stated, name]);
    else if (name === "all" || !inAll.includes(name)) onChange(stated.filter((other) => other !== name));
    else onChange(chosen.filter((other) => other !== name && other !== "all"));
  }
  return (
    <fieldset id={id} class="several" aria-labelledby={`${id}-label`} tabIndex={-1}>
      {options.map((option) => (
        <label key={option.label}>
          <input
            type="checkbox"
            checked={chosen.includes(textOf(option.value))}
            onChange={() => toggle(textOf(option.value))}
          />
          {option.label}
        </label>
      ))}
    </fieldset>
  );
}

/** Text that is no number goes to the server as it is, which says what is wrong with it. */
function parsed(text: string, input: Control["input"]): SettingValue | null {
  if (text === "") return null;
  if (input === "number" && /^-?\d+$/.test(text)) return Number(text);
  return input === "names" && text.includes(",") ? text.split(/\s*,\s*/).filter(Boolean) : text;
}

function Text({ id, control, onChange }: InputProps): VNode {
  const [draft, setDraft] = useState(textOf(control.value));
  const [types, setTypes] = useState<string[]>([]);
  useLayoutEffect(() => setDraft(textOf(control.value)), [textOf(control.value)]);

  async function suggestTypes(search: string): Promise<void> {
    if (!control.takesType) return;
    const found = await query("types", { search, limit: 20 });
    if (found.ok) setTypes(found.value.items.map((type) => type.id));
  }

  const suggestions = [...types, ...control.options.map((option) => textOf(option.value))];
  return (
    <>
      <input
        id={id}
        type="text"
        inputMode={control.input === "number" ? "numeric" : "text"}
        list={suggestions.length > 0 ? `${id}-suggestions` : undefined}
        placeholder="automatic"
        autocomplete="off"
        spellcheck={false}
        value={draft}
        onFocus={() => suggestTypes(draft)}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          suggestTypes(currentTarget.value);
        }}
        onChange={({ currentTarget }) => onChange(parsed(currentTarget.value.trim(), control.input))}
      />
      <datalist id={`${id}-suggestions`}>
        {suggestions.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
    </>
  );
}
