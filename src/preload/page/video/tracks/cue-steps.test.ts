import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stepCues } from './cue-steps.ts';

const CUES = Object.entries({
  long: [1, 6],
  short: [2, 3],
  next: [3, 4],
  instant: [5, 5],
  backwards: [7, -2],
}).map(([name, [startTime, endTime]]) => ({ name, startTime, endTime }));

test.each([
  ['', 0, 0.9, '', 1],
  ['', 0, 1, '+long', 2],
  ['long short', 2.5, 3, '-short +next', 4],
  ['long', 1, 5.5, '+short -short +next -next +instant -instant', 6],
  ['long', 5, 5.5, '', 6],
  ['long', 5.5, 9, '-long +backwards -backwards', Infinity],
  ['long', undefined, 9, '-long', Infinity],
  ['long next', 3.5, 2, '+short -next', 3],
  ['long', undefined, 5, '+instant -instant', 6],
])('with "%s" active, going from %s to %s fires "%s"', (names, from, to, fired, nextTime) => {
  const wasActive = new Set(CUES.filter(({ name }) => names.split(' ').includes(name)));
  const step = stepCues(CUES, wasActive, from, to);
  const events = step.events.map(({ type, cue }) => (type === 'enter' ? '+' : '-') + cue.name);
  expect([events.join(' '), step.nextTime]).toEqual([fired, nextTime]);
});

test('a cue that has been removed gets no event', () => {
  expect(stepCues([], new Set(CUES), 2, 9)).toMatchObject({ active: [], events: [] });
});

test('however a video is played through, each cue enters and exits once, in the same order', () => {
  const time = fc.integer({ min: 1, max: 20 });
  const cues = fc.array(fc.record({ startTime: time, endTime: time }));
  const play = (all, times: number[]) => {
    let step = stepCues(all, new Set(), undefined, 0);
    return times.flatMap((to, index) => {
      const { nextTime } = step;
      step = stepCues(all, new Set(step.active), times[index - 1] ?? 0, to);
      expect(step.events.length > 0).toBe(to >= nextTime);
      return step.events.map(({ type, cue }) => `${type} ${all.indexOf(cue)}`);
    });
  };
  fc.assert(
    fc.property(cues, fc.array(time), (all, stops) => {
      const events = play(all, [...stops.toSorted((a, b) => a - b), 21]);
      expect(events).toEqual(play(all, [21]));
      expect(new Set(events).size).toBe(2 * all.length);
    }),
    { seed: 1 },
  );
});
