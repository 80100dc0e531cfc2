// A player that dies gives its page an error, and one that ends does not.
import { setImmediate } from 'node:timers/promises';
import { toRegistrations } from '../src/client/events.ts';
import { MullionClient } from '../src/client/index.ts';
import type { Box } from './support/box.ts';
import { eventually, expect } from './support/fixtures.ts';
import { test } from './support/player-fixtures.ts';
import { CLIP, collectVideoEvents, page, serveClips, video } from './support/video.ts';

/** So that no video here is given up on for its silence. */
const NO_TIMEOUT = ['--set', 'video.start_timeout_ms=600000'];

const failsIn = (box: Box, id: number, v = 'v') =>
  eventually(() => box.evaluate(id, `[${v}.error?.message, received.at(-1)]`)).toEqual([
    'The player has died.',
    'error',
  ]);

test('a middleware that dies before it has a window fails its video, and the next one too', async ({
  start,
  site,
  player,
}) => {
  const box = await start(NO_TIMEOUT);
  site.route('/clip.mp4', () => undefined);
  const running = await player(box, '--attach');
  const id = await box.open(site.page(page(video(CLIP))));
  await box.evaluate(id, 'v.play()');
  running.child.kill('SIGKILL');
  await failsIn(box, id);

  await box.evaluate(id, 'v.play()');
  await failsIn(box, id);
});

test('so does a middleware that goes while it polls', async ({ start, site }) => {
  const box = await start(NO_TIMEOUT);
  serveClips(site);
  const middleware = new MullionClient({ endpoint: box.ready.endpoint });
  const { subscriberId } = await middleware.subscribeToEventService({ rpczUrl: '' });
  for (const wanted of toRegistrations(['VIDEO_EV_URI']))
    await middleware.registerOnEvent({ subscriberId, ...wanted });
  const poll = () => middleware.pollEvents({ subscriberId, timeoutMs: 60_000 });
  const id = await box.open(site.page(page(video(CLIP))));
  await box.evaluate(id, 'v.play()');
  expect((await poll()).events[0].data).toContain('clip.mp4');

  // Between its polls a client need not be connected. The poll is waiting once a later call is answered.
  poll().catch(() => undefined);
  await middleware.getScene();
  middleware.close();
  await failsIn(box, id);
});

test('of four players, only the one that is killed while it has a video fails', async ({
  start,
  site,
  client,
  qt,
}) => {
  const box = await start(NO_TIMEOUT);
  serveClips(site);
  const middleware = await collectVideoEvents(box);
  const names = ['ending', 'detached', 'closing', 'killed'];
  const html = names.map((name) => `<video id="${name}" ${CLIP}></video>`).join('');
  const id = await box.open(site.page(page(html)));
  const sink = () => client(box, 'weston-simple-shm');
  const attach = async (name: string, started) => {
    await box.evaluate(id, `${name}.play()`);
    const videoId = (await middleware.next()).details.video_id;
    await box.client.attachVideo({ videoId, id: started.id });
    return Object.assign(started, { videoId });
  };
  const ending = await attach('ending', await sink());
  const detached = await attach('detached', await sink());
  const closing = await attach('closing', await qt(box, 'closing'));
  const killed = await attach('killed', await sink());

  await box.client.attachVideo({ videoId: detached.videoId, id: 0 });
  detached.child.kill('SIGKILL');
  await closing.sendCommand('hide');
  await eventually(async () => (await box.stack()).length).toBe(3);
  // A middleware learns that its player has ended only from the player's exit. It has only a moment
  // to say so, which does not begin while the browser is stopped.
  const browser = box.pidOf('electron');
  process.kill(browser, 'SIGSTOP');
  ending.child.kill('SIGKILL');
  await ending.ended;
  const reported = box.client.setVideoState({ videoId: ending.videoId, ended: true });
  await setImmediate();
  process.kill(browser, 'SIGCONT');
  await reported;

  await box.client.setFullScreen({ id: killed.id });
  killed.child.kill('SIGKILL');
  await failsIn(box, id, 'killed');
  expect(await box.evaluate(id, `[${names.join()}].map((v) => v.error !== null)`)).toEqual([
    false,
    false,
    false,
    true,
  ]);
  expect((await middleware.next()).details).toMatchObject({
    video_id: killed.videoId,
    action: 'stop',
  });
});
