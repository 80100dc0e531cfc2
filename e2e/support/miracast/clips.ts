// Encoded frames for a scripted source.
import { execFileSync } from 'node:child_process';

export const FRAME_RATE = 30;
export const SAMPLE_RATE = 48_000;
export const TONE_HZ = 1000;
const FRAME_DELIMITER = Buffer.from([0, 0, 0, 1, 9]);

const made = new Map<string, Buffer>();

function launch(pipeline: string, input?: Buffer): Buffer {
  const words = ['-q', ...`${pipeline} ! fdsink`.split(' ')];
  const output =
    made.get(pipeline) ?? execFileSync('gst-launch-1.0', words, { input, maxBuffer: 2 ** 28 });
  if (!input) made.set(pipeline, output);
  return output;
}

/** Only the first is a key frame. `pictures` is a piece of pipeline, which may read the input. */
export function encodeVideo(pictures: string, options = '', input?: Buffer): Buffer[] {
  const encoder = `x264enc tune=zerolatency speed-preset=ultrafast key-int-max=9999 threads=1 ${options}`;
  const stream = launch(
    `${pictures} ! ${encoder.trim()} ! video/x-h264,stream-format=byte-stream`,
    input,
  );
  const frames: Buffer[] = [];
  for (let at = 0, next = 0; next >= 0; at = next) {
    next = stream.indexOf(FRAME_DELIMITER, at + 1);
    frames.push(stream.subarray(at, next < 0 ? undefined : next));
  }
  return frames;
}

/** 20 s of one colour, which is like #rrggbb. */
export function solidVideo(
  colour: string,
  { width = 320, height = 180, options = '' } = {},
): Buffer[] {
  const format = `video/x-raw,format=I420,width=${width},height=${height},framerate=${FRAME_RATE}/1`;
  const pattern = `pattern=solid-color foreground-color=0xff${colour.slice(1)}`;
  return encodeVideo(`videotestsrc ${pattern} num-buffers=${20 * FRAME_RATE} ! ${format}`, options);
}

export interface Sound {
  frames: Buffer[];
  samplesPerFrame: number;
}

export function aacTone(): Sound {
  const format = `audio/x-raw,rate=${SAMPLE_RATE},channels=2`;
  const stream = launch(
    `audiotestsrc freq=${TONE_HZ} num-buffers=300 ! ${format} ! audioconvert ! avenc_aac ! aacparse ! audio/mpeg,stream-format=adts`,
  );
  const frames: Buffer[] = [];
  for (let at = 0, length; at < stream.length; at += length) {
    length = (stream.readUIntBE(at + 3, 3) >> 5) & 0x1fff;
    frames.push(stream.subarray(at, at + length));
  }
  return { frames, samplesPerFrame: 1024 };
}

export const lpcmSample = (index: number): number =>
  Math.round(20_000 * Math.sin((2 * Math.PI * TONE_HZ * index) / SAMPLE_RATE));

/** The tone is on the left, and the right is silent. */
export function lpcmTone(): Sound {
  const samplesPerFrame = 480;
  const frame = Buffer.alloc(4 + 4 * samplesPerFrame);
  frame.set([0xa0, 0x06, 0x00, 0x11]);
  for (let index = 0; index < samplesPerFrame; index++)
    frame.writeInt16BE(lpcmSample(index), 4 + 4 * index);
  return { frames: [frame], samplesPerFrame };
}
