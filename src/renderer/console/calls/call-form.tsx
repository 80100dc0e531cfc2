import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../common/text.ts';
import { madeCalls, makeCall, specOf, SPECS } from '../api.ts';
import { Card } from '../parts.tsx';
import { toJson } from '../snippets/arguments.ts';
import { readEntries, type Entries } from './entries.ts';
import { Fields } from './fields.tsx';

const NAMES = SPECS.map(({ name }) => name).sort((a, b) => a.localeCompare(b));

/** Prefilled values, so that the first press of the button shows something. */
const FIRST_ENTRIES: Record<string, Entries | undefined> = {
  newWidget: {
    url: 'data:text/html,<body bgcolor=gold><h1>Hello</h1><input>',
    x: '40',
    y: '40',
    width: '320',
    height: '180',
  },
};

export function CallForm(): JSX.Element {
  const [name, setName] = useState('newWidget');
  const [entriesByCall, setEntriesByCall] = useState(FIRST_ENTRIES);
  const [mistake, setMistake] = useState('');
  const spec = specOf(name);
  const entries = entriesByCall[name] ?? {};

  function submit(event: Event): void {
    event.preventDefault();
    try {
      const request = readEntries(spec.parameters, entries);
      const isUnderWay = madeCalls.value.some(
        (call) => !call.reply && call.spec === spec && toJson(call.request) === toJson(request),
      );
      if (!isUnderWay) void makeCall(spec, request);
      setMistake('');
    } catch (error) {
      setMistake(messageOf(error));
    }
  }

  const chooser = (
    <select
      class="grow code"
      aria-label="Which call"
      value={name}
      onInput={({ currentTarget }) => {
        setName(currentTarget.value);
        setMistake('');
      }}
    >
      {NAMES.map((one) => (
        <option key={one}>{one}</option>
      ))}
    </select>
  );
  return (
    <Card id="call" title="Call" tools={chooser}>
      <form class="stack" key={name} onSubmit={submit}>
        <p>{spec.doc}</p>
        <Fields
          fields={spec.parameters}
          entries={entries}
          change={(next) => setEntriesByCall({ ...entriesByCall, [name]: next })}
        />
        {spec.outputs.length > 0 && (
          <details>
            <summary>Gives: {spec.outputs.map(({ wireName }) => wireName).join(', ')}</summary>
            {spec.outputs.map(({ wireName, doc }) => (
              <p class="quiet" key={wireName}>
                <code>{wireName}</code> {doc}
              </p>
            ))}
          </details>
        )}
        <div class="row">
          <button class="primary">Call {name}</button>
          <p class="failure grow" role="alert">
            {mistake}
          </p>
        </div>
      </form>
    </Card>
  );
}
