import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { events } from '../../../generated/api.ts';
import { useObserved } from '../observable.ts';
import { Card, LongText, VERBATIM } from '../parts.tsx';
import { clearLog, log, type Line } from './lines.ts';

const LINES_A_PAGE = 200;
const SHOWN_LENGTH = 1000;

/** Every word must be in the line, and none that has a minus before it. A note always shows. */
function matches({ name, text }: Line, words: string[]): boolean {
  const holds = (word: string): boolean =>
    /^-./.test(word) ? !text.includes(word.slice(1)) : text.includes(word);
  return name === '' || words.every(holds);
}

function Row({ line: { time, name, data, details } }: { line: Line }): JSX.Element {
  if (name === '') {
    return (
      <li class="event note">
        <time>{time}</time> {data}
      </li>
    );
  }
  return (
    <li class="event">
      <time class="quiet">{time}</time>{' '}
      <code title={events.find((one) => one.name === name)?.doc}>{name}</code>{' '}
      <bdi>
        <LongText text={data} length={SHOWN_LENGTH} />
      </bdi>{' '}
      <bdi class="quiet">
        <LongText text={details} length={SHOWN_LENGTH} />
      </bdi>
    </li>
  );
}

export function EventLog({ isAway }: { isAway: boolean }): JSX.Element {
  const { lines, discarded } = useObserved(log);
  const [filter, setFilter] = useState('');
  const [limit, setLimit] = useState(LINES_A_PAGE);
  const words = filter.toLowerCase().split(/\s+/);
  const found = lines.filter((line) => matches(line, words));
  const clear = (): void => {
    clearLog();
    setLimit(LINES_A_PAGE);
  };
  const tools = (
    <>
      {isAway && <span class="badge failed">not live</span>}
      <input
        {...VERBATIM}
        class="grow"
        type="search"
        aria-label="Filter the events"
        placeholder="Filter, as in: widget -title"
        onInput={({ currentTarget }) => setFilter(currentTarget.value)}
      />
      <button type="button" onClick={clear}>
        Clear
      </button>
    </>
  );
  return (
    <Card id="events" title="Events" tools={tools}>
      {found.length === 0 ? (
        <p class="quiet">
          {lines.length === 0 ? 'None yet.' : `None of the ${lines.length} matches.`}
        </p>
      ) : (
        <ol class="scroller" aria-label="Events, the latest first" tabIndex={0}>
          {found.slice(0, limit).map((line) => (
            <Row key={line.serial} line={line} />
          ))}
        </ol>
      )}
      {found.length > limit && (
        <p class="row apart quiet" data-repeats>
          The latest {limit} of {found.length}.
          <button type="button" onClick={() => setLimit(2 * limit)}>
            Show older ones
          </button>
        </p>
      )}
      {discarded > 0 && <p class="quiet">The oldest {discarded} have been discarded.</p>}
    </Card>
  );
}
