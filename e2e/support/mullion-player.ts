import { existsSync, readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { ROOT } from '../../scripts/launch.ts';
import type { Box } from './box.ts';
import { test as base, eventually, expect } from './fixtures.ts';
import type { Program } from './processes.ts';
import { roughly } from './video.ts';

export const PLAYER = `${ROOT}build/native/player/mullion-player`;
export const SANITIZED_PLAYER = `${ROOT}build/client-address/player/mullion-player`;

const SETTINGS = [
  'video.player=external',
  'video.types=["mp4", "mpeg-ts", "hls", "dash", "rtsp", "multicast", "webm", "matroska"]',
];

export const clip = (name: string) => readFileSync(`${ROOT}build/clips/${name}`);

/** Answers as a file server does, with ranges. */
export const file = (bytes: Buffer) => (request: IncomingMessage, response: ServerResponse) => {
  const [, from, to] = /bytes=(\d+)-(\d*)/.exec(request.headers.range ?? '') ?? [];
  const [start, end] = [Number(from ?? 0), Math.min(Number(to || Infinity) + 1, bytes.length)];
  if (start >= bytes.length && from) return void response.writeHead(416).end();
  response.writeHead(from ? 206 : 200, {
    'accept-ranges': 'bytes',
    'content-length': end - start,
    ...(from && { 'content-range': `bytes ${start}-${end - 1}/${bytes.length}` }),
  });
  response.end(bytes.subarray(start, end));
};

/** Has the player write its sound to a file, in time with its clock. */
export function listen(folder: string) {
  const [path, rate] = [`${folder}/sound.raw`, 16_000];
  const format = `audio/x-raw,format=S16LE,channels=1,rate=${rate}`;
  const sink = `audioconvert ! audioresample ! ${format} ! filesink location=${path} sync=true buffer-mode=unbuffered`;
  /** Of the last quarter of a second: the pitch to the nearest 110 Hz, and the peak from 0 to 1. */
  const hear = () => {
    const bytes = existsSync(path) ? readFileSync(path).subarray(-rate / 2) : Buffer.alloc(0);
    const samples = Array.from({ length: bytes.length >> 1 }, (_, at) => bytes.readInt16LE(2 * at));
    const waves = samples.filter((value, at) => value >= 0 && samples[at - 1] < 0).length;
    const peak = Math.round((10 * Math.max(0, ...samples)) / 2 ** 15) / 10;
    return { pitch: Math.round((4 * waves) / 110) * 110, peak };
  };
  return { args: [`--audio-sink=${sink}`], hear };
}

/** `load(url, properties)` puts a new video `v` in the top left corner, and logs its events. */
const PAGE = `<!doctype html><body style="margin:0;background:white"><script>
  var v, events;
  function load(src, properties) {
    v?.removeAttribute('src');
    v?.load();
    v?.remove();
    v = Object.assign(document.createElement('video'), { width: 320, height: 180, ...properties, src });
    const log = (events = []);
    for (const type of 'loadedmetadata playing waiting seeked ended error resize'.split(' '))
      v.addEventListener(type, () => log.push(type));
    v.style.display = 'block';
    document.body.prepend(v);
  }
</script>`;

/** A page whose videos mullion-player plays. */
export class Viewer {
  constructor(
    readonly box: Box,
    readonly id: number,
    readonly player: Program,
  ) {}

  run(script: string) {
    return this.box.evaluate(this.id, script);
  }

  /** Waits until the script gives this value. */
  async has(script: string, value: unknown = true, timeout?: number) {
    const options = { intervals: [10, 20, 50], timeout, message: script };
    await expect.poll(() => this.run(script), options).toEqual(value);
  }

  begin(url: string, properties: object = {}) {
    return this.run(`load(${JSON.stringify(url)}, ${JSON.stringify(properties)})`);
  }

  /** Waits for the metadata too. */
  async load(url: string, properties: object = {}) {
    await this.begin(url, properties);
    await this.has('v.error?.message ?? v.readyState > 0');
  }

  async seek(time: number) {
    await this.run(`v.currentTime = ${time}`);
    await this.has('v.error?.message ?? v.seeking', false);
  }

  async shows(colour: string, x = 160, y = 90) {
    await eventually(async () => roughly((await this.box.picture()).rgb(x, y))).toBe(colour);
  }

  /** Waits until the video has failed, and gives the code and the message. */
  async failure() {
    await this.has('v.error !== null');
    return this.run('[v.error.code, v.error.message]');
  }

  /** The player's windows. */
  async windows() {
    const { windows } = await this.box.client.getScene();
    return windows.filter(({ appId }) => appId === 'mullion-player');
  }
}

interface Options {
  /** Mullion's. */
  flags?: string[];
  /** The player's. */
  args?: string[];
  env?: NodeJS.ProcessEnv;
  /** The player's command, with any words before it. */
  command?: string[];
  /** All that the player may print on stderr. */
  warns?: RegExp;
}

export const test = base.extend<{ watch: (options?: Options) => Promise<Viewer> }>({
  /** Starts a Mullion, the player and a page. The player must end cleanly, and print no warning. */
  watch: async ({ start, program, folder, site }, use) => {
    const players: [Program, RegExp][] = [];
    await use(async ({ flags = [], args = [], env, command = [PLAYER], warns = /^$/ } = {}) => {
      const box = await start([...SETTINGS.flatMap((one) => ['--set', one]), ...flags]);
      const player = program(command[0], [...command.slice(1), ...args], {
        RPCZ_CHANNEL: box.ready.endpoint,
        WAYLAND_DISPLAY: box.ready.display,
        XDG_RUNTIME_DIR: folder,
        // GLib and GStreamer leak at their start. A system test watches for growth.
        ASAN_OPTIONS: 'detect_leaks=0',
        ...env,
      });
      players.push([player, warns]);
      await eventually(() => player.lines).toEqual(['ready']);
      return new Viewer(box, await box.open(site.page(PAGE)), player);
    });
    for (const [player, warns] of players) {
      player.child.kill('SIGTERM');
      expect
        .soft({ end: await player.ended, stderr: player.stderr })
        .toEqual({ end: 0, stderr: expect.stringMatching(warns) });
    }
  },
});
