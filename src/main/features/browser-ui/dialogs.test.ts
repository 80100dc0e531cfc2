import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { hasSettled, pass, useFakeTime } from '../../testing/time-and-log.ts';
import { CANCELLED, Dialogs } from './dialogs.ts';

const OK = { ...CANCELLED, accepted: true };

async function asking(timeoutMs = 1000) {
  const core = await startCore();
  const opened = await core.open();
  const dialogs = new Dialogs(core.store, timeoutMs);
  dialogs.cancelWithPage(opened.widget);
  const ask = (message = '', kind = 'confirm') => dialogs.ask(opened.widget, { kind, message });
  return { core, ...opened, dialogs, ask };
}

test('a widget shows one dialog at a time, and takes a reply only to that one', async () => {
  const { id, placed, dialogs, ask } = await asking();
  const [first, second] = [ask('first'), ask('second')];
  dialogs.reply(id, 2, OK);
  expect([dialogs.shownIn(id).message, placed().hasDialog]).toEqual(['first', true]);
  dialogs.reply(id, 1, CANCELLED);
  dialogs.reply(id, 1, CANCELLED);
  dialogs.reply(id, 2, OK);
  expect([await first, await second, placed().hasDialog]).toEqual([CANCELLED, OK, false]);
});

test("a dialog's time counts from when it shows, and from the viewer's last input", async () => {
  const { id, dialogs, ask } = await asking();
  const [first, second] = [ask(), ask()];
  await pass(1999);
  expect(await first).toBe(CANCELLED);
  dialogs.attend(id);
  expect(dialogs.shownIn(id).deadline).toBe(Date.now() + 1000);
  await pass(999);
  expect(await hasSettled(second)).toBe(false);
  await pass(1);
  expect(await second).toBe(CANCELLED);
});

test("with no time, a page's dialog never shows, but the viewer's own question does", async () => {
  const { ask } = await asking(0);
  expect(await ask()).toBe(CANCELLED);
  const own = ask('', 'erase');
  await pass(59_999);
  expect(await hasSettled(own)).toBe(false);
  await pass(1);
  expect(await own).toBe(CANCELLED);
});

test('no more than 16 wait', async () => {
  const { ask } = await asking();
  const answers = Array.from({ length: 17 }, () => ask());
  expect([await hasSettled(answers[15]), await hasSettled(answers[16])]).toEqual([false, true]);
});

test.each([
  ['is to be left', ({ page }) => page.load('https://other.test/')],
  ['navigates', ({ contents }) => (contents.request('https://other.test/'), contents.commit())],
  ['crashes', ({ contents }) => contents.crash()],
  ['is deleted', ({ core, id }) => core.call('deleteWidget', { id })],
])('all are cancelled when the page %s', async (_name, end) => {
  const given = await asking();
  const answers = Promise.all([given.ask(), given.ask()]);
  await end(given);
  expect(await answers).toEqual([CANCELLED, CANCELLED]);
  expect(given.placed()?.hasDialog).not.toBe(true);
});

test.each(['BrowserBack', 'GoBack', 'Escape'])(
  "%s cancels the focused widget's dialog, but not while it is held",
  async (key) => {
    const { core, id, dialogs, ask } = await asking();
    const answer = ask();
    expect(dialogs.handleKey({ key: 'Enter' }, false)).toBeUndefined();
    await core.open();
    expect(dialogs.handleKey({ key }, false)).toBeUndefined();
    await core.call('setFocus', { id });
    expect(dialogs.handleKey({ key }, true)).toBeDefined();
    expect(await hasSettled(answer)).toBe(false);
    await dialogs.handleKey({ key }, false);
    expect(await answer).toBe(CANCELLED);
  },
);

test('whatever is replied when, every dialog gets an answer, in the order asked', async () => {
  useFakeTime();
  const step = fc.tuple(fc.constantFrom('ask', 'reply', 'wait'), fc.nat(5));
  const property = fc.asyncProperty(fc.array(step), async (steps) => {
    const dialogs = new Dialogs({ changeIfOpen: () => undefined }, 3);
    const [asked, answered] = [[], []];
    for (const [index, [name, number]] of steps.entries()) {
      if (name === 'reply') dialogs.reply(1, number, OK);
      else if (name === 'wait') await pass(number);
      else {
        asked.push(index);
        void dialogs.ask({ id: 1 }, { kind: 'alert' }).then(() => answered.push(index));
      }
    }
    await pass(1000);
    expect([answered, dialogs.shownIn(1)]).toEqual([asked, undefined]);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a popup that closes cancels its own dialog, and not its opener's", async () => {
  const core = await startCore();
  const app = await core.open();
  const popup = await core.openPopup(app.widget, 'https://login.test/');
  const dialogs = new Dialogs(core.store, 1000);
  dialogs.cancelWithPage(popup);
  const answer = dialogs.ask(popup, { kind: 'alert', message: 'Bye' });
  void dialogs.ask(app.widget, { kind: 'alert', message: 'Welcome' });
  popup.contents.destroy();
  expect([await answer, dialogs.shownIn(app.id)?.message]).toEqual([CANCELLED, 'Welcome']);
});
