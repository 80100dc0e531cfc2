// The topics config, of the box and of its groups.
import { BOX_SOURCE, groupSource } from '../../../common/config-texts.ts';
import { boxTopic, groupTopic } from '../../../common/fleet.ts';
import type { ConfigLayers } from '../../core/hooks.ts';
import type { Broker, Message } from './broker.ts';

/** Texts that come within this time are tried together. */
export const GATHER_MS = 200;

/** Offers the retained texts after each connection, once all have come, and then after each change. */
export function followConfig(
  broker: Pick<Broker, 'on' | 'subscribe' | 'afterRoundTrip'>,
  { id, groups }: { id: string; groups: readonly string[] },
  offer: ConfigLayers['offer'],
): void {
  const own = boxTopic(id, 'config');
  const topics = [
    { source: BOX_SOURCE, text: own, staged: '' },
    ...groups.map((name) => ({
      source: groupSource(name),
      text: groupTopic(name, 'config'),
      staged: `${own}/${name}`,
    })),
  ];
  /** What has come on this connection, by topic. */
  let heard = new Map<string, Buffer>();
  let hasRetained = false;
  let gathering: NodeJS.Timeout | undefined;

  function offerSoon(): void {
    if (!hasRetained) return;
    gathering ??= setTimeout(() => {
      gathering = undefined;
      offer(
        topics.map((one) => ({
          source: one.source,
          text: heard.get(one.text),
          staged: heard.get(one.staged),
        })),
      );
    }, GATHER_MS);
  }

  function take({ topic, payload }: Message): void {
    if (!topics.some(({ text, staged }) => topic === text || topic === staged)) return;
    heard.set(topic, payload);
    offerSoon();
  }

  for (const filter of [`${own}/#`, ...groups.map((name) => groupTopic(name, 'config'))])
    broker.subscribe(filter, take, { takesRetained: true });
  broker.on('connected', () => {
    const current = heard;
    broker.afterRoundTrip(() => {
      if (heard !== current) return;
      hasRetained = true;
      offerSoon();
    });
  });
  broker.on('disconnected', () => {
    clearTimeout(gathering);
    [heard, hasRetained, gathering] = [new Map<string, Buffer>(), false, undefined];
  });
}
