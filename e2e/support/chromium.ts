// The system's Chromium, whose engine is about as new as the current Electron's.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { ROOT } from '../../scripts/launch.ts';
import { toPreloadArgument, type PreloadSettings } from '../../src/common/ipc.ts';
import { NO_PRINTING } from '../../src/common/no-printing.ts';
import {
  FEATURE_SWITCHES,
  readFeatures,
} from '../../src/main/platform/electron/chromium-features.ts';

const read = (path: string) => readFileSync(ROOT + path, 'utf8');

/** What Mullion gives the Electron that package.json names. */
export const CURRENT_FEATURES = readFeatures(
  read('src/main/platform/electron/chromium-features.txt'),
  JSON.parse(read('node_modules/electron/package.json')).version,
);

export const FEATURE_FLAGS = Object.entries(FEATURE_SWITCHES).map(
  ([action, name]) => `--${name}=${CURRENT_FEATURES[action].join()}`,
);

/** Chromium would call its maker. */
export const OFFLINE_FLAGS = [
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE *.localhost',
];

/** Runs the built preload in the page's next documents. As in Electron, a blank frame gets none. */
export async function addPreload(page: Page, settings: PreloadSettings) {
  const bridge = read('e2e/support/preload-bridge.js');
  const preload = `(require, process) => { ${read('build/app/preload.cjs')} }`;
  const served = (call: string) =>
    `if (location.protocol !== 'about:') (() => { ${bridge}; ${call} })()`;
  const session = await page.context().newCDPSession(page);
  await session.send('Page.enable');
  for (const script of [
    { source: NO_PRINTING },
    { source: served('servePreload()') },
    {
      source: served(`runPreload(${JSON.stringify(toPreloadArgument(settings))}, ${preload})`),
      worldName: 'preload',
    },
  ])
    await session.send('Page.addScriptToEvaluateOnNewDocument', script);
  return session;
}
