// Draws each built-in page in each language, in the system's Chromium, which can be asked for the layout.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { ROOT } from '../scripts/launch.ts';
import { NO_THEME } from '../src/common/theme.ts';
import { viewsIn } from './support/built-in-views.ts';
import { OFFLINE_FLAGS } from './support/chromium.ts';
import { expect, test } from './support/fixtures.ts';

/** Chinese and Japanese are shorter than these, and set-up installs no font for them. */
const LANGUAGES = 'en fr de es it pt nl pl ru ar'.split(' ');

/** Runs in the page. Gives each text that is wider than its button, or than what clips it. */
function showAndFindCuts(screens) {
  const isCut = (node: Text) => {
    // Such a text wraps, and a space may hang over its edge.
    if (getComputedStyle(node.parentElement).whiteSpace === 'pre-wrap') return false;
    const range = new Range();
    range.selectNode(node);
    const text = range.getBoundingClientRect();
    for (let box = node.parentElement; box && text.width > 0; box = box.parentElement) {
      const { left, right } = box.getBoundingClientRect();
      const holds = box.matches('button, li') || getComputedStyle(box).overflowX !== 'visible';
      const edge = box.clientLeft - 1;
      if (holds && (text.left < left + edge || text.right > right - edge)) return true;
    }
    return false;
  };
  return screens.flatMap(({ look, view }) => {
    Object.assign(window, { mullionLook: look });
    void window.mullionShow(view);
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const nodes: Text[] = [];
    while (walker.nextNode()) nodes.push(walker.currentNode as Text);
    if (nodes.length === 0) throw new Error(`Nothing is drawn for ${JSON.stringify(view)}.`);
    return nodes.filter(isCut).map(({ data }) => `${look.catalogue.language}: ${data}`);
  });
}

test('no text of a built-in page is cut, in any language @any-weston', async () => {
  const screens = LANGUAGES.flatMap((language) => {
    const texts = JSON.parse(readFileSync(`${ROOT}build/app/languages/${language}.json`, 'utf8'));
    const catalogue = { language, direction: language === 'ar' ? 'rtl' : 'ltr', texts } as const;
    const look = { catalogue, theme: NO_THEME };
    return viewsIn(catalogue).map((one) => ({ ...one, look }));
  });
  const browser = await chromium.launch({
    executablePath: '/usr/bin/chromium',
    args: OFFLINE_FLAGS,
  });
  const cuts = new Set<string>();
  try {
    const tab = await browser.newPage();
    const kindOf = ({ page, size }) => `${page} ${size.height}`;
    for (const kind of new Set(screens.map(kindOf))) {
      const own = screens.filter((one) => kindOf(one) === kind);
      await tab.setViewportSize({ width: own[0].size.width, height: own[0].size.height });
      await tab.goto(`file://${ROOT}build/app/pages/${own[0].page}.html`);
      for (const text of await tab.evaluate(showAndFindCuts, own)) cuts.add(text);
    }
  } finally {
    await browser.close();
  }
  expect([...cuts]).toEqual([]);
});
