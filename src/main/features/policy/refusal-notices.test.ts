import { expect, test } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { RefusalNotices } from './refusal-notices.ts';

// A step is a key, a wait in seconds, something that the page does, or `!` and what is refused.
test.each([
  ['!url !download !popup', []],
  ['Enter !url', ['link blocked.test']],
  ['click !download', ['download']],
  ['Enter !external-protocol Enter !print Enter !file-chooser', ['app', 'print', 'upload']],
  ['Enter !url !url !print', ['link blocked.test']],
  ['Enter !camera !constructor', []],
  ['ArrowDown !url', []],
  ['Enter 6 !download', []],
  ['Enter request 30 !download', ['download']],
  ['Enter request 61 !download', []],
  ['Enter 6 request !download', []],
  ['Enter request serve !popup !print', []],
  ['Enter request serve 1 request !url', ['link blocked.test']],
  ['Enter request serve 6 !download', []],
])('%s gives the notices %j', async (steps, wanted) => {
  const core = await startCore();
  const shown: string[] = [];
  core.hooks.running.set('notices', {
    showNotice: (_id, { is, host }) => shown.push(`${is} ${host}`.trim()),
  });
  const notices = new RefusalNotices(core);
  core.hooks.running.set('policy', { keyHandlers: [notices.keyHandler] });
  const { widget, window, contents } = await core.open();
  notices.watch(widget);
  for (const step of steps.split(' ')) {
    if (step.startsWith('!')) notices.tell(contents, step.slice(1), 'https://a:b@blocked.test/x');
    else if (step === 'click') window.shellWindow.emit('pressed');
    else if (step === 'request') contents.request(`${HOME}next`);
    else if (step === 'serve') contents.serve();
    else if (Number(step) > 0) await pass(1000 * Number(step));
    else await core.call('sendKeyEvent', { key: step });
  }
  expect(shown).toEqual(wanted);
});
