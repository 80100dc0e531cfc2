// Typing on the live screen, in a Chromium with a window. Synthetic events skip the keyboard's layout.
import { chromium } from '@playwright/test';
import { BROWSER, ConsolePage } from './support/console-page.ts';
import { test } from './support/console.ts';
import { eventually, expect } from './support/fixtures.ts';
import { field, RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';

/** X's codes for the keys of a French keyboard. */
const KEY = { circumflex: 34, e: 26, i: 31, a: 24, eAcute: 11, zero: 19, space: 65 };
const [SHIFT, ALT_GR, COMPOSE] = [50, 108, 135];

test('dead keys, AltGr, input methods and pasted text all arrive, in order', async ({
  xvfb,
  startConsole,
}) => {
  const env = { DISPLAY: xvfb, LANG: 'C.UTF-8' };
  const inX = async (command: string, ...words) => {
    expect(await run(command, words.map(String), env)).toMatchObject({ status: 0 });
  };
  const { box, url } = await startConsole(['--set', 'keyboard.enabled=false']);
  const form = `<form onsubmit="sent.push(field.value); reset(); return false">${field()}</form>
    <script>sent = []</script>`;
  const id = await box.open(solid(RED, form));
  const value = () => box.evaluate(id, 'field.value');
  await inX('setxkbmap', 'fr', '-option', 'compose:menu');
  const options = { ...BROWSER.launchOptions, headless: false, env: { ...process.env, ...env } };
  await using browser = await chromium.launch(options);
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  const ui = await ConsolePage.open(page, url);
  // No window manager runs to give the window the keys.
  const search = ['search', '--sync', '--onlyvisible', '--name', 'Mullion at'];
  await inX('xdotool', ...search, 'windowfocus', '--sync');
  await page.mouse.click(...(await ui.at(100, 25)));

  const { circumflex, e, i, a, eAcute, zero, space } = KEY;
  await inX('xdotool', 'key', circumflex, e, `${SHIFT}+${circumflex}`, `${SHIFT}+${i}`, a, eAcute);
  await inX('xdotool', 'key', `${ALT_GR}+${zero}`, `${ALT_GR}+${e}`, COMPOSE, a, e, space);
  await inX('xdotool', 'key', a, 'BackSpace', e);
  await eventually(value).toBe('êÏaé@€æ e');

  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Input.imeSetComposition', {
    text: 'にほ',
    selectionStart: 2,
    selectionEnd: 2,
  });
  await devTools.send('Input.insertText', { text: '日本' });
  await eventually(value).toBe('êÏaé@€æ e日本');

  const sentence = 'A whole sentence, with a 😀, comes before the Enter that follows it.';
  await page.evaluate((text) => navigator.clipboard.writeText(text), sentence);
  await inX('xdotool', 'key', '--delay', 0, 'ctrl+a', 'ctrl+v', 'Return');
  await eventually(() => box.evaluate(id, 'sent')).toEqual([sentence]);
  const calls = ui.card('Calls made').getByRole('listitem');
  await expect(calls.nth(0)).toContainText('"Enter"');
  await expect(calls.nth(1)).toContainText(`sendText"${sentence}"`);
  await expect(calls.nth(2)).toContainText('Control');
});
