import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EVENTS_BY_NAME } from '../../../common/events.ts';
import { Backlog, createEvent } from './backlog.ts';

const LIMITS = { events: 5, bytes: 60 };
const event = (data: string) => createEvent(EVENTS_BY_NAME.VIDEO_EV_URI, data);
const dataOf = (items) => items.map((item) => item.event.data);

test('every event is handed out in order or counted where it was dropped', () => {
  const step = fc.oneof(fc.record({ add: fc.nat(70) }), fc.record({ take: fc.nat(4) }));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 200, size: 'max' }), (steps) => {
      const backlog = new Backlog(LIMITS);
      let [added, expected, sequence] = [0, 0, 0];
      const take = (max: number) => {
        const items = backlog.handOut(max);
        const events = items.filter((item) => item.event.kind.name === 'VIDEO_EV_URI');
        const bytes = events.reduce((sum, item) => sum + item.event.bytes, 0);
        expect(events.length).toBeLessThanOrEqual(bytes > LIMITS.bytes ? 1 : LIMITS.events);
        for (const item of items) {
          expect(item.sequence).toBe(++sequence);
          if (events.includes(item)) expect(parseInt(item.event.data)).toBe(expected++);
          else expected += Number(item.event.data);
        }
        backlog.confirm(sequence);
      };
      for (const { add, take: max } of steps) {
        if (add === undefined) take(max);
        else backlog.add(event(String(added++).padEnd(add)));
      }
      take(Infinity);
      expect(expected).toBe(added);
    }),
    { seed: 1 },
  );
});

test('an event that two subscribers in a row did not answer is dropped', () => {
  const backlog = new Backlog(LIMITS);
  for (const data of ['deadly', 'next']) backlog.add(event(data));
  for (let life = 0; life < 2; life++) {
    expect(dataOf(backlog.handOut(9))).toEqual(['deadly', 'next']);
    backlog.startOver();
  }
  expect(dataOf(backlog.handOut(9))).toEqual(['1', 'next']);
});
