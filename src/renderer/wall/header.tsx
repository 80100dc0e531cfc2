import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { BoxCondition } from '../../common/wall-messages.ts';
import { useObserved } from '../console/observable.ts';
import { Icon, VERBATIM } from '../console/parts.tsx';
import { CONDITIONS, countGroups, type Filter } from './filter.ts';
import { boxes, broker, link, type Entry, type Link } from './fleet.ts';
import { formatCount } from './words.ts';

const LINK_TEXTS: Record<Link, string> = {
  connecting: 'Connecting…',
  live: 'Live',
  gone: 'mullionctl has ended, so nothing here is current. Trying again…',
  'locked-out': 'The wall has been started again. Open the new address that it has printed.',
};

function LinkStatus(): JSX.Element {
  const [now, { name, away }] = [useObserved(link), useObserved(broker)];
  const isAway = now === 'live' && away !== undefined;
  return (
    <p class={`status ${isAway ? 'gone' : now}`} role="status" title={name}>
      {isAway
        ? `The broker is away, so nothing here is current: ${away}. Trying again…`
        : LINK_TEXTS[now]}
    </p>
  );
}

interface HeaderProps {
  filter: Filter;
  change: (part: Partial<Filter>) => void;
  found: Record<BoxCondition, Entry[]>;
}

export function Header({ filter, change, found }: HeaderProps): JSX.Element {
  const all = useObserved(boxes);
  const groups = useMemo(() => countGroups(all), [all]);
  const isGroupGone = filter.group !== '' && !groups.some(([name]) => name === filter.group);
  const total = CONDITIONS.reduce((sum, one) => sum + found[one].length, 0);
  return (
    <header>
      <h1>
        <Icon name="panes" /> Mullion wall
      </h1>
      <LinkStatus />
      <div class="conditions" role="group" aria-label="Show">
        {[undefined, ...CONDITIONS].map((condition) => (
          <button
            key={condition ?? 'all'}
            class={condition}
            aria-pressed={condition === filter.condition}
            onClick={() => change({ condition })}
          >
            <b>{formatCount(condition ? found[condition].length : total)}</b>{' '}
            {condition ?? 'in all'}
          </button>
        ))}
      </div>
      <div class="finding" role="search">
        <input
          type="search"
          aria-label="Search"
          aria-keyshortcuts="/"
          placeholder="Search ids, pages, problems"
          value={filter.search}
          onInput={(event) => change({ search: event.currentTarget.value })}
          {...VERBATIM}
        />
        <select
          aria-label="Group"
          value={filter.group}
          onChange={(event) => change({ group: event.currentTarget.value })}
        >
          <option value="">All groups</option>
          {isGroupGone && <option value={filter.group}>{filter.group} (0)</option>}
          {groups.map(([name, count]) => (
            <option key={name} value={name}>
              {name} ({formatCount(count)})
            </option>
          ))}
        </select>
      </div>
    </header>
  );
}
