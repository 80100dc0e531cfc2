import type { JSX } from 'preact';
import type { CastStatus } from '../../common/console-messages.ts';
import { makeCall, callError, specOf } from './api.ts';
import { Card } from './parts.tsx';

type Cast = CastStatus;

const BADGES: Record<Cast['is'], [text: string, tone: string]> = {
  off: ['off', ''],
  away: ['not ready', 'loading'],
  ready: ['ready', 'loaded'],
  asking: ['asking', 'loading'],
  connecting: ['connecting', 'loading'],
  casting: ['casting', 'loaded'],
};

/** Not queued with the other controls' calls, since a start may take half a minute. */
async function call(name: string): Promise<void> {
  const { code, message } = await makeCall(specOf(name), {});
  if (code !== 0) callError.value = { text: `${name}: ${message}` };
}

function Progress({ cast: { is, name, source, pin } }: { cast: Cast }): JSX.Element {
  if (is === 'off') return <p class="quiet">Start it, and a phone or a PC can cast to the box.</p>;
  if (is === 'away') return <p>It is starting, or locked after failed pairings.</p>;
  if (!source) {
    return (
      <p>
        Phones and PCs see it as <b>{name}</b>.
      </p>
    );
  }
  return (
    <>
      <p>
        <bdi>{source.source}</bdi> ({source.address},{' '}
        {source.transport === 'p2p' ? 'Wi-Fi Direct' : 'LAN'}) is{' '}
        {is === 'asking' ? 'waiting to be accepted' : is}.
      </p>
      {pin && (
        <p>
          PIN <b class="pin">{pin}</b>
        </p>
      )}
    </>
  );
}

export function MiracastPanel({ cast }: { cast: Cast }): JSX.Element {
  const [text, tone] = BADGES[cast.is];
  const isOff = cast.is === 'off';
  const tools = (
    <>
      <span class="grow">
        <span class={`badge ${tone}`}>{text}</span>
      </span>
      {cast.is === 'asking' && (
        <button type="button" onClick={() => void call('acceptWidi')}>
          Accept
        </button>
      )}
      {cast.source && (
        <button type="button" onClick={() => void call('disconnectWidi')}>
          {cast.is === 'asking' ? 'Refuse' : 'Disconnect'}
        </button>
      )}
      <button type="button" onClick={() => void call(isOff ? 'startWidi' : 'stopWidi')}>
        {isOff ? 'Start' : 'Stop'}
      </button>
    </>
  );
  return (
    <Card id="miracast" title="Miracast" tools={tools}>
      <div aria-live="polite">
        <Progress cast={cast} />
      </div>
    </Card>
  );
}
