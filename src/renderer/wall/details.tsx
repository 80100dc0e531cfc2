import { Fragment, type JSX } from 'preact';
import type { BoxStatus } from '../../common/fleet.ts';
import { useObserved } from '../console/observable.ts';
import { IconButton } from '../console/parts.tsx';
import { Dialog } from './dialog.tsx';
import { details, pictures, type Entry } from './fleet.ts';
import { Screen } from './tile.tsx';
import { formatCount } from './words.ts';

function factsOf(status: BoxStatus): Record<string, string[]> {
  const fixed = {
    Groups: [status.groups.join(', ')],
    Versions: [
      Object.entries(status.versions)
        .map((pair) => pair.join(' '))
        .join(', '),
    ],
  };
  if (!status.online) return fixed;
  const { shown, screen, memory, config, calls, time, uptime } = status;
  const screenState = !screen.connected ? 'not connected' : screen.on ? 'on' : 'off';
  return {
    Shows: shown.map(({ title, url, kind, state }) =>
      [title, url || kind, state].filter(Boolean).join(' · '),
    ),
    Screen: [`${screen.width}x${screen.height}, ${screenState}`],
    Memory: [`${formatCount(memory.available_mb)} of ${formatCount(memory.total_mb)} MB available`],
    Started: [time > 0 ? new Date(time - 1000 * uptime).toLocaleString() : ''],
    Configuration: [config.hash],
    ...fixed,
    Allows: [calls.includes('*') ? 'Every call' : calls.join(', ')],
  };
}

export function Details({ box, onClose }: { box: Entry; onClose: () => void }): JSX.Element {
  const [known, latest] = [useObserved(pictures), useObserved(details)];
  const facts = { Problems: box.problems, ...(latest?.id === box.id && factsOf(latest.status)) };
  return (
    <Dialog title={box.id} class="details" onClose={onClose}>
      {(close) => (
        <>
          <span class={`badge ${box.condition}`}>{box.condition}</span>
          <IconButton icon="close" label="Close" onClick={close} />
          <Screen box={box} picture={known.get(box.id)} />
          <dl>
            {Object.entries(facts)
              .filter(([, lines]) => lines.some(Boolean))
              .map(([name, lines]) => (
                <Fragment key={name}>
                  <dt>{name}</dt>
                  {lines.map((line, index) => (
                    <dd key={index} class={name === 'Problems' ? 'failure' : ''}>
                      {line}
                    </dd>
                  ))}
                </Fragment>
              ))}
          </dl>
        </>
      )}
    </Dialog>
  );
}
