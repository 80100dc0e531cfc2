// The calls of the Miracast sink.
import { ignored, type Handlers, type Services } from './handler.ts';

export function miracastCalls({ miracast }: Services) {
  return {
    startWidi: async () =>
      (await miracast.start()) ? undefined : ignored('The Miracast sink is on already.'),

    stopWidi: async () =>
      (await miracast.stop()) ? undefined : ignored('The Miracast sink is off already.'),

    disconnectWidi: async () =>
      (await miracast.disconnect()) ? undefined : ignored('No source is casting or pairing.'),
  } satisfies Partial<Handlers>;
}
