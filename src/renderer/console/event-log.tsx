import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { StreamedEvent } from '../../common/console-messages.ts';
import { events } from '../../generated/api.ts';
import { Observable, useObserved } from './observable.ts';
import { Card, VERBATIM } from './parts.tsx';

const KEPT_EVENTS = 1000;
const SHOWN_EVENTS = 200;
const MAX_TEXT_LENGTH = 1000;
/** Events are gathered for this long, so that a burst is drawn once. */
const GATHER_MS = 50;

interface Line {
  serial: number;
  time: string;
  name: string;
  data: string;
  details: string;
}

/** The latest first. */
const lines = new Observable<Line[]>([]);
let fresh: Line[] = [];
let lastSerial = 0;

const shorten = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;

function showFresh(): void {
  lines.value = [...fresh.reverse(), ...lines.value].slice(0, KEPT_EVENTS);
  fresh = [];
}

export function logEvent({ name, data, details }: StreamedEvent): void {
  if (fresh.length === 0) setTimeout(showFresh, GATHER_MS);
  if (fresh.length > 2 * KEPT_EVENTS) fresh = fresh.slice(-KEPT_EVENTS);
  fresh.push({
    serial: ++lastSerial,
    time: new Date().toTimeString().slice(0, 'hh:mm:ss'.length),
    name,
    data: shorten(data),
    details: shorten(JSON.stringify(details)),
  });
}

/** Every word must be in the line, and none that has a minus before it. */
function matches({ name, data, details }: Line, filter: string): boolean {
  const text = `${name} ${data} ${details}`.toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => (/^-./.test(word) ? !text.includes(word.slice(1)) : text.includes(word)));
}

export function EventLog(): JSX.Element {
  const all = useObserved(lines);
  const [filter, setFilter] = useState('');
  const shown = all.filter((line) => matches(line, filter)).slice(0, SHOWN_EVENTS);
  const tools = (
    <>
      <input
        {...VERBATIM}
        class="grow"
        type="search"
        aria-label="Filter the events"
        placeholder="Filter, as in: widget -title"
        onInput={({ currentTarget }) => setFilter(currentTarget.value)}
      />
      <button type="button" onClick={() => (lines.value = [])}>
        Clear
      </button>
    </>
  );
  return (
    <Card id="events" title="Events" tools={tools}>
      {shown.length === 0 ? (
        <p class="quiet">{all.length === 0 ? 'None yet.' : `None of the ${all.length} matches.`}</p>
      ) : (
        <ol class="scroller" aria-label="Events, the latest first" tabIndex={0}>
          {shown.map(({ serial, time, name, data, details }) => (
            <li class="event" key={serial}>
              <time class="quiet">{time}</time>{' '}
              <code title={events.find((one) => one.name === name)?.doc}>{name}</code>{' '}
              <bdi>{data}</bdi> <bdi class="quiet">{details === '{}' ? '' : details}</bdi>
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
