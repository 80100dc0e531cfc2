// Controls that show the box's value, whoever changes it, except while it is being edited.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { VERBATIM } from '../parts.tsx';

/** The state that shows a call's effect comes a moment after its reply. */
const SENT_MS = 1500;

/** Returns the value to show, and a function that sends a new value and shows it meanwhile. */
export function useSending<Value>(value: Value, apply: (next: Value) => Promise<boolean>) {
  const [sent, setSent] = useState<{ value: Value } | undefined>(undefined);
  useEffect(() => setSent(undefined), [value]);
  async function send(next: Value): Promise<void> {
    const mine = { value: next };
    setSent(mine);
    const delayMs = (await apply(next)) ? SENT_MS : 0;
    setTimeout(() => setSent((now) => (now === mine ? undefined : now)), delayMs);
  }
  return [sent ? sent.value : value, (next: Value) => void send(next)] as const;
}

interface Props<Value> {
  label: string;
  value: Value;
  apply: (next: Value) => Promise<boolean>;
}

/** Enter or leaving the input sends the text, and Escape discards it. */
export function TextEditor({
  label,
  value,
  apply,
  kind = 'wide',
}: Props<string> & { kind?: string }): JSX.Element {
  const [shown, send] = useSending(value, apply);
  const [draft, setDraft] = useState<string | undefined>(undefined);
  const finish = (isWanted: boolean): void => {
    if (isWanted && draft !== undefined && draft.trim() !== '') send(draft);
    setDraft(undefined);
  };
  return (
    <label class={`editor ${kind}`}>
      <span>{label}</span>
      <input
        {...VERBATIM}
        value={draft ?? shown}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onKeyDown={({ key }) => {
          if (key === 'Enter' || key === 'Escape') finish(key === 'Enter');
        }}
        onBlur={() => finish(draft !== shown)}
      />
    </label>
  );
}

export function NumberEditor({ label, value, apply }: Props<number>): JSX.Element {
  // Text that is no number is sent as it is, and the box says what is wrong with it.
  const toValue = (text: string): unknown => (Number.isFinite(Number(text)) ? Number(text) : text);
  const applyText = (text: string): Promise<boolean> => apply(toValue(text) as number);
  return <TextEditor label={label} kind="number" value={String(value)} apply={applyText} />;
}

export function Switch({ label, value, apply }: Props<boolean>): JSX.Element {
  const [shown, send] = useSending(value, apply);
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={shown}
        onChange={({ currentTarget }) => {
          send(currentTarget.checked);
        }}
      />
      {label}
    </label>
  );
}
