// The self-test plays the middleware, with a player whose picture is plain green.
import { spawn } from 'node:child_process';
import { messageOf } from '../../common/text.ts';
import type { Box } from '../box.ts';
import { Mismatch } from '../result.ts';
import type { Check } from './check.ts';

const PLAYER = process.env.MULLION_SELFTEST_PLAYER ?? 'mullion-selftest-player';
const CLIP = '/clip.mp4';

/** Where the video lies in its page. */
const HOLE = { x: 40, y: 30, width: 160, height: 90 };

/** The yellow square stands for a player's controls, which lie over the picture. */
export const VIDEO = `<video id="video" src="${CLIP}" style="position:absolute;left:40px;top:30px;width:160px;height:90px"></video>
  <div style="position:absolute;left:110px;top:65px;width:20px;height:20px;background:yellow"></div>`;

/** Gives the id of the player's window. The player ends when that is closed, or Weston ends. */
async function startPlayer(box: Box): Promise<number> {
  const env = { ...process.env, WAYLAND_DISPLAY: box.ready.display };
  const player = spawn(PLAYER, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let said = '';
  player.stderr.on('data', (text: Buffer) => (said += text.toString()));
  const failure = new Promise<never>((_resolve, reject) => {
    const fail = (cause: string): void => reject(new Mismatch("the player's window", cause));
    player.on('error', (error) => fail(messageOf(error)));
    player.on('close', () => fail(said.trim() || 'the player has ended'));
  });
  const added = box.event(
    'WIDGET_EV_ADDED',
    ({ details }) => details.pid === player.pid && details.kind === 'program',
  );
  return (await Promise.race([added, failure])).details.id;
}

/** Starts the page's video, and attaches the player to it. */
export async function playInPage(box: Box, widget: number): Promise<void> {
  await box.evaluate(widget, 'void video.play()');
  const { data, details } = await box.event('VIDEO_EV_URI');
  box.expect('handed off', CLIP, new URL(data).pathname);
  const videoId = details.video_id;
  await box.client.attachVideo({ videoId, id: await startPlayer(box) });
  await box.client.setVideoState({ videoId, playing: true, duration: 60, currentTime: 7 });
}

const video: Check = {
  name: 'video',
  expected:
    'a video is handed off, and a green player shows through a hole beneath yellow controls',
  async run(box) {
    const id = await box.open(box.site.page('red', VIDEO), { background: 'white' });
    await box.awaitColour('red', { x: 5, y: 5 });
    await playInPage(box, id);
    const controls = { x: 110, y: 65, width: 20, height: 20 };
    await box.shows('playing,', { green: HOLE, yellow: controls });
    await box.until("the page's time", '7', () =>
      box.evaluate(id, 'Math.floor(video.currentTime)'),
    );
    await box.client.setPositionAbsolute({ id, x: 10, y: 20 });
    await box.shows('moved,', { green: { ...HOLE, x: HOLE.x + 10, y: HOLE.y + 20 } });
    box.expect(
      'Chromium',
      'did not fetch it',
      box.site.requested.has(CLIP) ? 'fetched it' : 'did not fetch it',
    );
  },
};

export const VIDEO_CHECKS = [video];
