// Makes videos and segmented streams for the player's tests. Each is green, then blue.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { file } from './mullion-player.ts';
import type { Site } from './site.ts';

export const H264 =
  'x264enc speed-preset=ultrafast tune=zerolatency key-int-max=10 option-string=scenecut=0 threads=1 ! h264parse';

/** Runs a pipeline, and gives the file that it makes. */
export function make(pipeline: string, input?: Buffer) {
  const cwd = mkdtempSync(`${tmpdir()}/mullion-test-`);
  try {
    const words = `-q ${pipeline} ! filesink location=made`.split(/\s+/);
    execFileSync('gst-launch-1.0', words, { cwd, input, timeout: 20_000 });
    return readFileSync(`${cwd}/made`);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** 10 frames a second. */
export function pictures({
  seconds = 8,
  format = 'width=320,height=180',
  colours = ['green', 'blue'],
} = {}) {
  const caps = `video/x-raw,format=I420,framerate=10/1,${format}`;
  const frames = (10 * seconds) / colours.length;
  const parts = colours.map(
    (colour) => `videotestsrc pattern=${colour} num-buffers=${frames} ! ${caps} ! all.`,
  );
  return `concat name=all ${parts.join(' ')} all.`;
}

export const tone = (hertz: number, seconds = 8) =>
  `audiotestsrc freq=${hertz} samplesperbuffer=1600 num-buffers=${10 * seconds} ! audio/x-raw,rate=16000,channels=1 ! audioconvert`;
export const AAC = 'avenc_aac ! aacparse';

const PACKET = 188;
/** mpegtsmux starts its clock at an hour. */
export const FIRST_TIME_STAMP = 3600 * 90_000;

/** Transport streams of a second each, for one track. */
export function segments(coded: string) {
  const bytes = make(`${coded} ! mpegtsmux`);
  const cuts = [0];
  for (let at = 0; at < bytes.length; at += PACKET) {
    const payload = at + (bytes[at + 3] & 0x20 ? 5 + bytes[at + 4] : 4);
    if (!(bytes[at + 1] & 0x40) || bytes.readUIntBE(payload, 3) !== 1) continue;
    const stamp =
      (bytes.readUInt16BE(payload + 10) >> 1) * 2 ** 15 + (bytes.readUInt16BE(payload + 12) >> 1);
    if (stamp >= FIRST_TIME_STAMP + cuts.length * 90_000) cuts.push(at);
  }
  const tables = bytes.subarray(0, 2 * PACKET);
  return cuts.map((from, index) => Buffer.concat([tables, bytes.subarray(from, cuts[index + 1])]));
}

/** A fragmented MP4, as its header and its pieces of a second each. */
export function fragments(coded: string) {
  const bytes = make(`${coded} ! mp4mux fragment-duration=1000 streamable=true`);
  const cuts = [0];
  for (let at = 0; at < bytes.length; at += bytes.readUInt32BE(at))
    if (bytes.toString('latin1', at + 4, at + 8) === 'moof') cuts.push(at);
  const [header, ...pieces] = cuts.map((from, index) => bytes.subarray(from, cuts[index + 1]));
  return { header, pieces };
}

export const serveText = (site: Site, path: string, ...lines: string[]) =>
  site.route(path, file(Buffer.from(`${lines.join('\n')}\n`)));

/** Serves the pieces as FOLDER/0 and so on, and returns the URL of their HLS playlist. */
export function servePlaylist(site: Site, folder: string, pieces: Buffer[], ...tags: string[]) {
  pieces.forEach((piece, index) => site.route(`${folder}/${index}`, file(piece)));
  const list = pieces.flatMap((_, index) => ['#EXTINF:1,', `${index}`]);
  const head = ['#EXTM3U', '#EXT-X-VERSION:6', '#EXT-X-TARGETDURATION:1'];
  return serveText(site, `${folder}/list.m3u8`, ...head, ...tags, ...list, '#EXT-X-ENDLIST');
}
