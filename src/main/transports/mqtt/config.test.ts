import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { pass, useFakeTime } from '../../testing/time-and-log.ts';
import { followConfig, GATHER_MS } from './config.ts';

test('retained texts are offered together, once all of one connection have come', async () => {
  useFakeTime();
  const [offered, roundTrips] = [[], []];
  let handle;
  const broker = Object.assign(new EventEmitter(), {
    subscribe: (_filter, given) => (handle = given),
    afterRoundTrip: (then) => roundTrips.push(then),
  });
  const send = (topic: string, text: string) =>
    handle({ topic: `mullion/${topic}`, payload: text });
  followConfig(broker, { id: 'one', groups: ['a'] }, (offers) => offered.push(offers));

  broker.emit('connected');
  send('box/one/config', 'lost');
  broker.emit('disconnected');
  broker.emit('connected');
  roundTrips[0]();
  send('group/a/config', 'shared');
  await pass(10 * GATHER_MS);
  send('box/one/config/a', 'staged');
  send('box/one/config/other', 'ignored');
  roundTrips[1]();
  await pass(GATHER_MS);
  expect(offered).toEqual([
    [{ source: 'box' }, { source: 'group/a', text: 'shared', staged: 'staged' }],
  ]);
});
