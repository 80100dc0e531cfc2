// Controls that show the box's value, whoever changes it, except while it is being edited.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { WindowState } from '../../../common/console-messages.ts';
import { act, fetchUrlOf } from '../api.ts';
import { VERBATIM } from '../parts.tsx';
import { isComposing } from '../screen/typing.ts';

/** The state that shows a call's effect comes a moment after its reply. */
const SENT_MS = 1500;
const RETRY_MS = 1000;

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
  isCut = false,
}: Props<string> & { kind?: string; isCut?: boolean }): JSX.Element {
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
        readOnly={isCut && draft === undefined}
        onInput={({ currentTarget }) => setDraft(currentTarget.value)}
        onKeyDown={(event) => {
          const { key } = event;
          if ((key === 'Enter' || key === 'Escape') && !isComposing(event)) finish(key === 'Enter');
        }}
        onBlur={() => finish(draft !== shown)}
      />
    </label>
  );
}

/** The box's state has only the start of a long URL, which cannot be edited until the rest is here. */
export function UrlEditor({
  window: { id, url, urlDigest },
}: {
  window: WindowState;
}): JSX.Element {
  const [fetched, setFetched] = useState<{ digest?: string; url?: string }>({});
  const whole =
    urlDigest === undefined ? url : fetched.digest === urlDigest ? fetched.url : undefined;
  useEffect(() => {
    if (whole !== undefined) return;
    const ended = new AbortController();
    const fetchWhole = async (): Promise<void> => {
      const found = await fetchUrlOf(id, ended.signal);
      if (ended.signal.aborted) return;
      if (found === undefined) setTimeout(() => void fetchWhole(), RETRY_MS);
      else setFetched({ digest: urlDigest, url: found });
    };
    void fetchWhole();
    return () => ended.abort();
  }, [id, urlDigest]);
  const apply = (next: string): Promise<boolean> => act('setURL', { id, url: next });
  return <TextEditor label="URL" value={whole ?? url} isCut={whole === undefined} apply={apply} />;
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
