// A built-in player that hangs or keeps failing, which takes Mullion some seconds to tell.
import { readFileSync, writeFileSync } from 'node:fs';
import { BUILTIN, play, playerOf } from '../support/builtin-player.ts';
import { eventually, expect, test } from '../support/fixtures.ts';
import { page, serveClips, video } from '../support/video.ts';

const WAIT = { intervals: [200], timeout: 20_000 };

test('a player that hangs is killed, and one that is paused is not', async ({ start, site }) => {
  const box = await start(BUILTIN, { logs: /mullion-player did not answer/ });
  serveClips(site);
  const id = await box.open(site.page(page(video())));
  await play(box, id);
  await box.evaluate(id, 'v.pause()');
  const pid = playerOf(box)!;
  // Longer than a hang takes to find.
  const paused = Date.now();
  await expect.poll(() => Date.now() - paused > 9000 || playerOf(box) !== pid, WAIT).toBe(true);
  expect(playerOf(box)).toBe(pid);

  process.kill(pid, 'SIGSTOP');
  await expect.poll(() => box.evaluate(id, 'v.error?.code ?? 0'), WAIT).toBe(3);
  expect(playerOf(box)).toBeUndefined();
  await play(box, id);
});

test('after a fault, the player prefers software decoders', async ({ start, site }) => {
  const box = await start(BUILTIN, { logs: /mullion-player was ended by SIGABRT/ });
  const flags = () => readFileSync(`/proc/${playerOf(box)!}/cmdline`, 'utf8');
  serveClips(site);
  const id = await box.open(site.page(page(video())));
  await play(box, id);
  expect(flags()).not.toContain('--prefer-software');
  process.kill(playerOf(box)!, 'SIGABRT');
  await eventually(() => box.evaluate(id, 'v.error?.code ?? 0')).toBe(3);
  await play(box, id);
  expect(flags()).toContain('--prefer-software');
});

test('pages play their videos while the player is missing or keeps failing', async ({
  start,
  site,
  folder,
}) => {
  const program = `${folder}/player`;
  const box = await start(BUILTIN, { env: { MULLION_PLAYER: program }, logs: /player/ });
  const count = (text: string) => box.launcher.output.split(text).length - 1;
  serveClips(site);
  const id = await box.open(site.page(page(video())));
  await play(box, id, '/clip.webm');
  await play(box, id, '/clip.webm');
  expect(count(`There is no program ${program}`)).toBe(1);

  writeFileSync(program, '#!/bin/sh\necho No rtsp://a/secret >&2; exit 1\n', { mode: 0o755 });
  while (count('pages play their videos themselves for') === 0) await play(box, id, '/clip.webm');
  await play(box, id, '/clip.webm');
  await eventually(() => count('ended with status 1 (No rtsp://…)')).toBe(5);
});
