import { ignored } from '../../core/api/handlers.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { Card } from './card.ts';
import { questionKeys } from './question-keys.ts';
import type { Config } from './settings.ts';
import { Sink } from './sink.ts';

export function start(core: Core, config: Config, wasOn = false): Running<boolean> {
  const sink = new Sink({ ...core, config }, wasOn);
  const { progress } = sink;
  const card = new Card(core, config, progress);
  return {
    calls: {
      startWidi: async () =>
        (await sink.start()) ? undefined : ignored('The Miracast sink is on already.'),

      stopWidi: async () =>
        (await sink.stop()) ? undefined : ignored('The Miracast sink is off already.'),

      disconnectWidi: async () =>
        (await sink.disconnect()) ? undefined : ignored('No source is casting or pairing.'),

      acceptWidi: () =>
        sink.accept() ? undefined : ignored('No source is waiting for an answer.'),
    },
    windowKinds: card.windowKinds,
    keyHandlers: [
      questionKeys(card, sink),
      { priority: 20, handle: (key, isRepeat) => sink.handleKey(key, isRepeat) },
    ],
    publishChange: progress.connectIfShown,
    keepsScreenOn: () => progress.source !== undefined,
    status: () => ({
      name: config.miracast.name,
      ...(sink.isWanted ? progress.state : { is: 'off' }),
    }),
    save: () => sink.isWanted,
    open() {
      sink.resume();
    },
    stop: () => sink.stop(),
  };
}
