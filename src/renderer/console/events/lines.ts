// The lines of the event log: events, and notes of what has been missed.
import type { Greeting, StreamedEvent } from '../../../common/console-messages.ts';
import { Observable } from '../observable.ts';

const KEPT_LINES = 5000;
const KEPT_CHARACTERS = 20_000_000;
/** Events are gathered for this long, so that a burst is drawn once. */
const GATHER_MS = 50;

export interface Line {
  serial: number;
  time: string;
  /** Empty for a note, whose text is the data. */
  name: string;
  data: string;
  details: string;
  /** In lower case, for the filter. */
  text: string;
}

/** The latest line is first. */
export const log = new Observable({ lines: [] as Line[], discarded: 0 });

let kept: Line[] = [];
let [characters, discarded, lastSerial] = [0, 0, 0];
let isGathering = false;
let lastProcessId: number | undefined;
let lostAt: number | undefined;

function publish(): void {
  isGathering = false;
  log.value = { lines: kept.toReversed(), discarded };
}

function addLine(name: string, data: string, details = ''): void {
  const time = new Date().toTimeString().slice(0, 'hh:mm:ss'.length);
  const text = `${name} ${data} ${details}`.toLowerCase();
  kept.push({ serial: ++lastSerial, time, name, data, details, text });
  characters += text.length;
  while (kept.length > KEPT_LINES || (characters > KEPT_CHARACTERS && kept.length > 1)) {
    characters -= kept.shift()?.text.length ?? 0;
    discarded++;
  }
  if (!isGathering) setTimeout(publish, GATHER_MS);
  isGathering = true;
}

export function clearLog(): void {
  kept = [];
  characters = discarded = 0;
  publish();
}

export function logEvent({ name, data, details }: StreamedEvent): void {
  addLine(name, data, JSON.stringify(details).replace(/^\{\}$/, ''));
}

/** Each failed try to connect again calls this too. */
export function logLoss(): void {
  if (lostAt !== undefined || lastProcessId === undefined) return;
  lostAt = Date.now();
  addLine('', 'The connection was lost. Events are missing from here.');
}

export function logGreeting({ processId, restartCause }: Greeting): void {
  if (lostAt !== undefined) {
    if (processId !== lastProcessId) {
      const browser = `The box's browser has restarted. ${restartCause}.`;
      addLine('', restartCause === undefined ? 'Mullion has restarted.' : browser);
    }
    const seconds = Math.ceil((Date.now() - lostAt) / 1000);
    addLine('', `Connected again, after a gap of ${seconds} s.`);
  }
  [lastProcessId, lostAt] = [processId, undefined];
}
