// Busy 720p video with a corner that turns black and white, which the compositor's probe can time.
import { encodeVideo, FRAME_RATE } from '../../e2e/support/miracast/clips.ts';
import type { Stream } from '../../e2e/support/miracast/stream.ts';
import type { Probe } from '../../e2e/support/probe.ts';
import { STEP_DEADLINE_MS, within } from './deadline.ts';

const [WIDTH, HEIGHT, CORNER] = [1280, 720, 128];
const FRAMES_PER_STAMP = 15;
export const STAMPS_PER_SECOND = FRAME_RATE / FRAMES_PER_STAMP;
const WARM_UP_STAMPS = 4;

function draw(index: number): Buffer {
  const frame = Buffer.alloc(1.5 * WIDTH * HEIGHT, 128);
  // Beyond video's range, so that the encoder's errors still decode to exact black and white.
  const stamp = Math.floor(index / FRAMES_PER_STAMP) % 2 ? 255 : 0;
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++)
      frame[y * WIDTH + x] =
        x < CORNER && y < CORNER ? stamp : ((x + 5 * index) ^ (y + 3 * index)) & 255;
  }
  return frame;
}

export function makeStampedVideo(): Buffer[] {
  const frames = Array.from({ length: 4 * FRAMES_PER_STAMP }, (_, index) => draw(index));
  const format = `width=${WIDTH} height=${HEIGHT} framerate=${FRAME_RATE}/1`;
  return encodeVideo(`fdsrc ! rawvideoparse ${format}`, 'bitrate=6000', Buffer.concat(frames));
}

/** Gives what measures the next stamps, in ms. It counts them, so a delay of any length shows. */
export async function followStamps(
  stream: Stream,
  probe: Probe,
): Promise<(count: number) => Promise<number[]>> {
  const sent: { colour: string; at: bigint }[] = [];
  stream.on('frame', (index) => {
    const colour = Math.floor(index / FRAMES_PER_STAMP) % 2 ? 'ffffff' : '000000';
    if (colour !== sent.at(-1)?.colour) sent.push({ colour, at: process.hrtime.bigint() });
  });
  let seen = 0;
  const seeNext = async (): Promise<bigint> => {
    await probe.watch(CORNER / 2, CORNER / 2, seen++ % 2 ? '000000' : 'ffffff');
    return within(STEP_DEADLINE_MS, 'a stamp to reach the screen', probe.seen());
  };
  while (seen < WARM_UP_STAMPS) await seeNext();
  let last = sent.findLastIndex(({ colour }) => colour === '000000');

  return async (count) => {
    const delays: number[] = [];
    while (delays.length < count) {
      const at = await seeNext();
      delays.push(Number(at - (sent[++last]?.at ?? 0n)) / 1e6);
    }
    return delays;
  };
}
