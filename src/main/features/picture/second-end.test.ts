import { expect, test } from 'vitest';
import { SecondEnd } from './second-end.ts';

/** Takes `x` for an end of the GPU process, and `.` for a frame. Gives what was done. */
async function play(steps: string, { isNeeded = true, hasGpu = true } = {}) {
  const done: string[] = [];
  const second = new SecondEnd({
    isNeeded: () => isNeeded,
    pausePages: () => (done.push('pause'), Promise.resolve(() => done.push('resume'))),
    endGpu: () => (done.push('end'), hasGpu),
  });
  for (const step of steps) {
    if (step === 'x') second.noteGpuEnded();
    else if (await second.noteGpuDraws()) done.push('stays');
  }
  return done.join(' ');
}

const ONCE = 'pause end resume stays';

test('each end is followed by one more while pages wait, and that one by none', async () => {
  expect(await play('x.x.x.x.')).toBe(`${ONCE} ${ONCE}`);
});

test('ends with no frame between get one more in all', async () => {
  expect(await play('xx..x.')).toBe(ONCE);
});

test('pages go on if the next process ends before it draws', async () => {
  expect(await play('x.xx.x.')).toBe(`pause end resume ${ONCE}`);
});

test('nothing is awaited that is not needed, or cannot come', async () => {
  expect(await play('x.', { isNeeded: false })).toBe('stays');
  expect(await play('x.', { hasGpu: false })).toBe(ONCE);
});
