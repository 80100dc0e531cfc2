import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';

test('IDLE comes once after each spell of input, and ACTIVE once after each IDLE', async () => {
  const { compositor, activity, takeEvents } = await startCore({ 'input.idle_after_ms': 1000 });
  await pass(999);
  compositor.emit('input');
  await pass(999);
  expect(takeEvents()).toEqual([]);
  await pass(4001);
  activity.noteInput();
  compositor.emit('input');
  await pass(1000);
  expect(takeEvents()).toEqual(['IDLE 1000', 'ACTIVE 5000', 'IDLE 1000']);
});

test('a key is a use of the focused window, unless the middleware has it', async () => {
  const { activity, open, call } = await startCore();
  const used = [];
  activity.on('used', (id) => used.push(id));
  const { id } = await open();
  await call('interceptKeys', { keys: ['Power'] });
  await call('sendKeyEvent', { key: 'Power' });
  expect(used).toEqual([]);
  await call('sendKeyEvent', { key: 'v', modifiers: ['Control'] });
  expect(used).toEqual([id]);
});
