// The libraries that stand in for those which Electron links and a box has no use for.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { ROOT } from '../scripts/launch.ts';
import { expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE, dataUrl, solid } from './support/pages.ts';

const cupsOf = (box) =>
  /\S+libcups\S+/.exec(readFileSync(`/proc/${box.pidOf('electron')}/maps`, 'utf8'))?.[0];

test('the browser loads a stand-in for libcups', ({ box }) => {
  expect(cupsOf(box)).toContain('/stand-ins/');
});

test('an Electron that needs more than the stand-in has gets the real library', async ({
  folder,
  start,
}) => {
  const shell = `${folder}/mullion-shell.so`;
  copyFileSync(`${ROOT}build/native/shell/mullion-shell.so`, shell);
  mkdirSync(`${folder}/stand-ins`);
  execFileSync('cc', ['-shared', '-xc', '/dev/null', '-o', `${folder}/stand-ins/libcups.so.2`]);
  const box = await start([dataUrl(solid(BLUE))], {
    env: { MULLION_SHELL: shell },
    logs: /undefined symbol|trying without the libraries/,
  });
  await box.shows(BLUE, SCREEN);
  expect(cupsOf(box)).toMatch(/^\/(usr\/)?lib\//);
});
