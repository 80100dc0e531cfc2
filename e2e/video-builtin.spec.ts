// How Mullion starts and ends mullion-player.
import { existsSync, writeFileSync } from 'node:fs';
import { curveKeyPair } from 'zeromq';
import { formatSecretFile } from '../src/common/curve-keys.ts';
import type { Box } from './support/box.ts';
import { BUILTIN, play, playerOf } from './support/builtin-player.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { descendantsOf, openFilesOf } from './support/processes.ts';
import { record } from './support/recording.ts';
import { page, serveClips, video } from './support/video.ts';

const set = (...settings: string[]) => settings.flatMap((setting) => ['--set', setting]);

const windowsOf = async (box: Box) =>
  (await box.client.getScene()).windows.filter(({ appId }) => appId === 'mullion-player');

test('the player runs while it is needed, also after a crash, whatever is set for others', async ({
  start,
  site,
}) => {
  const rule = 'programs.rules=[{ app_id = "*", focus = true, visible = false }]';
  const box = await start(
    [...BUILTIN, ...set('video.idle_ms=1000', 'limits.subscribers=1', rule)],
    {
      logs: /mullion-player was ended by SIGKILL/,
      env: { RPCZ_SERVER_KEY: 'wrong', http_proxy: site.url('') },
    },
  );
  await box.collect('WIDGET_EV_CLOSED');
  serveClips(site);
  // The page hides nothing, so a window that showed too soon or too long would be seen.
  const id = await box.open(site.page(page(video())));
  expect(await box.evaluate(id, `v.canPlayType('video/x-matroska')`)).toBe('maybe');
  expect(playerOf(box)).toBeUndefined();

  const frames = await record(box, () => play(box, id, '/hls/clip.m3u8'));
  expect(new Set(frames.map((frame) => frame.colour(600, 300)))).toEqual(new Set(['#000000']));
  expect(await windowsOf(box)).toMatchObject([{ focusable: false }]);
  expect(await box.focus()).toBe(id);
  const descriptors = openFilesOf(playerOf(box)!);
  expect(descriptors.filter((path) => /electron|chromium|data0/.test(path))).toEqual([]);

  await box.evaluate(id, `v.removeAttribute('src'); v.load()`);
  await eventually(() => playerOf(box)).toBeUndefined();
  await play(box, id);
  process.kill(playerOf(box)!, 'SIGKILL');
  await eventually(() => box.evaluate(id, 'v.error?.code ?? 0')).toBe(3);
  await play(box, id);
  expect(await windowsOf(box)).toHaveLength(1);
  const last = playerOf(box)!;
  await box.launcher.stop();
  expect(existsSync(`/proc/${last}`)).toBe(false);
});

test('the player needs no key where all other callers do', async ({ launch, site, folder }) => {
  const [own, other] = [curveKeyPair(), curveKeyPair()];
  writeFileSync(`${folder}/box.key`, formatSecretFile(own), { mode: 0o600 });
  const keys = set(
    `rpc.secret_key_file=${folder}/box.key`,
    `rpc.client_keys=["${other.publicKey}"]`,
  );
  serveClips(site);
  const report = `v.ontimeupdate = () => v.currentTime > 0 && fetch('/playing')`;
  const url = site.page(
    page(`${video('src="/hls/clip.m3u8" autoplay')}<script>${report}</script>`),
  );
  const launcher = launch([...BUILTIN, ...keys, ...set('rpc.allow=192.0.2.1'), url]);
  await eventually(() => site.requests).toContain('/playing');

  // It ends with a main process that crashes, too.
  const pidOf = (wanted: string) =>
    descendantsOf(launcher.process.pid!).find(({ name }) => name === wanted)!.pid;
  const player = pidOf('mullion-player');
  process.kill(pidOf('electron'), 'SIGKILL');
  await eventually(() => existsSync(`/proc/${player}/fd/0`)).toBe(false);
});
