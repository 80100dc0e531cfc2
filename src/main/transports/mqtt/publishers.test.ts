import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EVENTS_BY_NAME } from '../../../common/events.ts';
import { createEvent } from '../../core/events/backlog.ts';
import { FakeBroker } from '../../testing/fake-broker.ts';
import { captureLog, pass, useFakeTime } from '../../testing/time-and-log.ts';
import { retryDelay } from './broker.ts';
import { EventPublisher, QUEUE_LIMITS } from './events.ts';
import { REPEAT_MS, StatusPublisher } from './status.ts';

function publishStatus() {
  useFakeTime();
  const broker = new FakeBroker();
  const state = { healthy: true, problems: [], shown: [{ url: 'a', title: 'a' }], memory: 1 };
  const { noteChange } = new StatusPublisher(broker, 'one', () => state);
  broker.connect();
  const change = (changes, milliseconds = 100) => {
    Object.assign(state, changes);
    noteChange();
    return pass(milliseconds);
  };
  return { broker, change };
}

test('a title or the memory alone is sent only with the hourly status', async () => {
  const { broker, change } = publishStatus();
  await change({ shown: [{ url: 'a', title: '12:00:01' }], memory: 2 });
  expect(broker.sent).toMatchObject([
    { topic: 'mullion/box/one/status', options: { retain: true } },
  ]);
  await pass(3 * REPEAT_MS);
  expect(broker.sent.map(({ json }) => json.memory)).toEqual([1, 2, 2, 2]);
});

test('a restless page is slowed down, ends up right, and delays no change of health', async () => {
  const { broker, change } = publishStatus();
  for (let step = 0; step < 600; step++) await change({ shown: [{ url: String(step) }] });
  expect(broker.sent.length).toBeLessThan(25);
  await change({ healthy: false });
  expect(broker.sent.at(-1).json.healthy).toBe(false);
  await change({ shown: [] }, 5100);
  expect(broker.sent.at(-1).json.shown).toEqual([]);
});

test('while the broker is away no status queues up, and the latest goes out on its return', async () => {
  const { broker, change } = publishStatus();
  broker.disconnect();
  await change({ healthy: false }, 2 * REPEAT_MS);
  broker.connect();
  expect(broker.sent.map(({ json }) => json.healthy)).toEqual([true, false]);
});

const event = (data, name = 'WIDGET_EV_LOADED') => createEvent(EVENTS_BY_NAME[name], String(data));

test.each([
  [[], []],
  [['WIDGET_EV_LOADED'], ['WIDGET_EV_LOADED']],
  [['EV_SYSTEM'], ['SYSTEM_EV_STARTED']],
  [['*'], ['WIDGET_EV_LOADED', 'SYSTEM_EV_STARTED']],
])('fleet.events = %j publishes %j', async (wanted, names) => {
  const broker = new FakeBroker().connect();
  const { offer } = new EventPublisher(broker, 'one', wanted);
  offer(event(1));
  offer(event(2, 'SYSTEM_EV_STARTED'));
  expect(broker.sent.map(({ json }) => json.name)).toEqual(names);
});

test('while the broker is away the oldest events are dropped, and counted', async () => {
  useFakeTime();
  const broker = new FakeBroker();
  const { offer } = new EventPublisher(broker, 'one', ['*']);
  const time = Date.now();
  for (let index = 0; index < QUEUE_LIMITS.events + 7; index++) offer(event(index));
  await pass(5000);
  broker.connect();
  await pass();
  expect(broker.sent).toHaveLength(QUEUE_LIMITS.events + 1);
  expect(broker.sent.slice(0, 2).map(({ json }) => json)).toMatchObject([
    { name: 'SYSTEM_EV_EVENTS_DROPPED', data: '7', sequence: 1 },
    { data: '7', sequence: 2, time },
  ]);
});

test('whenever the connection breaks, every event arrives, and in order', async () => {
  useFakeTime();
  const steps = fc.array(fc.constantFrom('event', 'event', 'confirm', 'break'), {
    maxLength: 60,
    size: 'max',
  });
  const property = fc.asyncProperty(steps, async (all) => {
    const broker = new FakeBroker().connect();
    broker.confirms = false;
    const { offer } = new EventPublisher(broker, 'one', ['*']);
    const arrived = [];
    let count = 0;
    const confirm = () => {
      const message = broker.sent.shift();
      if (message) arrived.push(Number(message.json.data));
      message?.confirm();
    };
    for (const step of all) {
      if (step === 'event') offer(event(count++));
      if (step === 'confirm') confirm();
      if (step === 'break') {
        broker.disconnect();
        await pass();
        broker.sent.length = 0;
        broker.connect();
      }
      await pass();
    }
    for (; broker.sent.length > 0; await pass()) confirm();
    expect(arrived).toEqual([...Array(count).keys()]);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('events that the broker refuses hold up no other, and are logged once', async () => {
  useFakeTime();
  const [broker, logged] = [new FakeBroker().connect(), captureLog()];
  broker.confirms = false;
  const { offer } = new EventPublisher(broker, 'one', ['*']);
  for (let index = 0; index < 10; index++) offer(event(index));
  for (let index = 0; index < 10; await pass())
    broker.sent[index].refuse(new Error(`packet size ${index++} is too large`));
  expect(logged).toEqual([expect.stringContaining('has not taken an event')]);
});

test('the wait before a new connection doubles up to a minute, and is spread by half', () => {
  const spans = [0, 1, 4, 5, 5000].map((failures) =>
    [0, 1].map((r) => retryDelay(failures, r) / 1000),
  );
  expect(spans.join(' ')).toBe('1,2 2,4 16,32 30,60 30,60');
});
