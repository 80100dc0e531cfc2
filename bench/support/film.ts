// A 720p H.264 film, and a page that plays it on command in any contender.
import { execFileSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ROOT } from '../../scripts/launch.ts';
import { STEP_DEADLINE_MS, within } from './deadline.ts';
import type { Pixel } from './probe.ts';
import type { Scope } from './scope.ts';
import type { MarkedPage } from './site.ts';

const [WIDTH, HEIGHT, SQUARE] = [1280, 720, 128];
const [FRAME_RATE, FRAMES, REPEATS] = [30, 60, 5];
/** Time for the page to get its command. */
const NOTICE_MS = 200;

export const NO_PICTURE: Pixel = { x: SQUARE / 2, y: SQUARE / 2, colour: '2040c0' };
export const FIRST_PICTURE: Pixel = { ...NO_PICTURE, colour: 'ffffff' };
/** A preloaded video shows its first picture already. */
export const SECOND_PICTURE: Pixel = { ...FIRST_PICTURE, x: 1.5 * SQUARE };

export type Step = 'create' | 'load' | 'play' | 'remove';

export interface Film {
  page: MarkedPage;
  /** Has the page take these steps in one task. Gives the `process.hrtime` at which it will. */
  command: (...steps: Step[]) => Promise<bigint>;
}

/** The squares are beyond video's range, so that they decode to exact black and white. */
function draw(index: number): Buffer {
  const frame = Buffer.alloc(1.5 * WIDTH * HEIGHT, 128);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) frame[y * WIDTH + x] = (x + 5 * index) ^ (y + 3 * index);
    if (y >= SQUARE) continue;
    frame.fill(255, y * WIDTH, y * WIDTH + SQUARE);
    frame.fill(index === 0 ? 0 : 255, y * WIDTH + SQUARE, y * WIDTH + 2 * SQUARE);
  }
  return frame;
}

function encode(folder: string): Buffer {
  writeFileSync(`${folder}/raw`, Buffer.concat(Array.from({ length: FRAMES }, (_, n) => draw(n))));
  const pipeline = `-q multifilesrc location=raw loop=true num-buffers=${REPEATS} !
    rawvideoparse width=${WIDTH} height=${HEIGHT} framerate=${FRAME_RATE}/1 !
    x264enc speed-preset=veryfast bitrate=4000 key-int-max=${FRAMES} ! video/x-h264,profile=high !
    mp4mux faststart=true ! filesink location=film.mp4`;
  execFileSync('gst-launch-1.0', pipeline.split(/\s+/), { cwd: folder });
  return readFileSync(`${folder}/film.mp4`);
}

function sendRange(film: Buffer, range: string | undefined, response: ServerResponse): void {
  const [, first = '0', last = ''] = /(\d+)-(\d*)/.exec(range ?? '') ?? [];
  const part = film.subarray(Number(first), Number(last || film.length) + 1);
  const span = `bytes ${first}-${Number(first) + part.length - 1}/${film.length}`;
  response.writeHead(range ? 206 : 200, {
    'Content-Type': 'video/mp4',
    'Accept-Ranges': 'bytes',
    'Content-Length': part.length,
    ...(range && { 'Content-Range': span }),
  });
  response.end(part);
}

export async function serveFilm(scope: Scope): Promise<Film> {
  const film = encode(scope.temporaryFolder());
  const html = readFileSync(`${ROOT}bench/pages/film.html`);
  const page = new EventEmitter();
  let waiting: ServerResponse | undefined;
  const server = createServer(({ url = '/', headers }, response) => {
    response.setHeader('Cache-Control', 'no-store');
    if (url.startsWith('/film.mp4')) sendRange(film, headers.range, response);
    else if (url === '/') response.writeHead(200, { 'Content-Type': 'text/html' }).end(html);
    else if (url === '/steps') page.emit('asks', (waiting = response));
    else response.writeHead(404).end();
  });
  scope.defer(() => {
    server.close().closeAllConnections();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;

  return {
    page: { url: `http://127.0.0.1:${port}/`, colour: NO_PICTURE.colour },
    async command(...names) {
      if (!waiting || waiting.writableEnded || waiting.destroyed)
        await within(STEP_DEADLINE_MS, 'the page to ask for a command', once(page, 'asks'));
      const tick = Date.now() + 1;
      while (Date.now() < tick);
      const at = process.hrtime.bigint() + BigInt(NOTICE_MS * 1e6);
      waiting?.end(JSON.stringify({ names, at: tick + NOTICE_MS }));
      return at;
    },
  };
}
