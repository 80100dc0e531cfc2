import { readdirSync, readFileSync } from 'node:fs';
import { ROOT } from '../../scripts/launch.ts';
import { eventually } from './box.ts';
import type { Site } from './site.ts';

const CLIPS = `${ROOT}build/clips`;
const TYPES = {
  mp4: 'video/mp4',
  webm: 'video/webm',
  js: 'text/javascript',
  css: 'text/css',
  svg: 'image/svg+xml',
};

/**
 * Serves the clips that scripts/setup/clips.sh makes, and the players from npm. Gives who fetched a
 * clip. The last byte of each answer waits for `mayEnd`.
 */
export function serveClips(site: Site, mayEnd?: () => Promise<void>) {
  const fetches = [];
  const clips = [
    'clip.mp4',
    'clip.webm',
    'portrait.mp4',
    ...readdirSync(`${CLIPS}/hls`).map((name) => `hls/${name}`),
  ];
  const files = {
    ...Object.fromEntries(clips.map((name) => [name, `${CLIPS}/${name}`])),
    'video.js': `${ROOT}node_modules/video.js/dist/video.min.js`,
    'video.css': `${ROOT}node_modules/video.js/dist/video-js.min.css`,
    'hls.js': `${ROOT}node_modules/hls.js/dist/hls.min.js`,
    'plyr.js': `${ROOT}node_modules/plyr/dist/plyr.min.js`,
    'plyr.css': `${ROOT}node_modules/plyr/dist/plyr.css`,
    'shaka.js': `${ROOT}node_modules/shaka-player/dist/shaka-player.ui.js`,
    'shaka.css': `${ROOT}node_modules/shaka-player/dist/controls.css`,
    'plyr.svg': `${ROOT}node_modules/plyr/dist/plyr.svg`,
  };
  for (const [name, path] of Object.entries(files)) {
    site.route(`/${name}`, ({ headers }, response) => {
      if (clips.includes(name))
        fetches.push({ name, byBrowser: 'sec-fetch-mode' in headers, ...headers });
      const bytes = readFileSync(path);
      const start = Number(/bytes=(\d+)/.exec(headers.range ?? '')?.[1] ?? 0);
      response.writeHead(headers.range ? 206 : 200, {
        'content-type': TYPES[name.split('.').at(-1)!] ?? 'application/octet-stream',
        'accept-ranges': 'bytes',
        'content-length': bytes.length - start,
        ...(headers.range && {
          'content-range': `bytes ${start}-${bytes.length - 1}/${bytes.length}`,
        }),
      });
      if (!mayEnd) return void response.end(bytes.subarray(start));
      response.write(bytes.subarray(start, -1));
      void mayEnd().then(() => response.end(bytes.subarray(-1)));
    });
  }
  return fetches;
}

/** Keeps the media events that reach the page in `received`. */
export const page = (body: string) => `<!doctype html><script>
  const received = [];
  const types = 'play playing pause waiting seeking seeked ended error durationchange canplay';
  for (const type of types.split(' ')) addEventListener(type, () => received.push(type), true);
</script><body style="margin:0">${body}`;

/** A middleware that is registered for both video events. */
export async function collectVideoEvents(box) {
  const received = await box.collect('EV_VIDEO');
  return {
    received,
    /** Waits for the next event, and takes it off the list. */
    async next() {
      await eventually(() => received.length).toBeGreaterThan(0);
      return received.shift();
    },
  };
}

/** The nearest of the test colours, since decoding a video shifts them a little. */
export const roughly = (rgb: number[]) =>
  `#${rgb.map((value) => (value > 200 ? 'ff' : value < 60 ? '00' : '80')).join('')}`;

export const video = (attributes = '', sources = '') =>
  `<video id="v" width="400" height="300" style="display:block" ${attributes}>${sources}</video>`;
export const CLIP = 'src="/clip.mp4"';

/** Lets all that the page has set going reach the subscriber. */
export async function drained(box, { received }) {
  await box.client.notifyEvent({ category: 0, eventId: 1, data: 'marker' });
  await eventually(() => received.at(-1)?.data).toBe('marker');
  return received
    .splice(0)
    .slice(0, -1)
    .map(({ data }) => data);
}
