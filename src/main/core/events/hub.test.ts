import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';

test.each([0, 1])(
  'a client that subscribes twice after a restart hears of it once, with %i handed out',
  async (handedOut) => {
    const { events } = await startCore();
    const subscription = { target: { url: 'tcp://127.0.0.1:1' }, previousId: 7, owner: {} };
    events.get(await events.subscribe(subscription)).backlog.handOut(handedOut);
    const { backlog } = events.get(await events.subscribe(subscription));
    expect(backlog.handOut(9).map(({ event }) => event.kind.name)).toEqual(['SYSTEM_EV_STARTED']);
  },
);
