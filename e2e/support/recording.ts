import type { Box } from './box.ts';
import type { Picture } from './picture.ts';
import { takeFrames } from './recording-file.ts';

/** So that a busy machine never makes a change show before its windows have drawn. */
export const LONG_FRAME_WAIT = ['--set', 'screen.frame_wait_ms=10000'];

/** Every frame that is composed from just before the work to just after it, as the panel gets it. */
export async function record(box: Box, work: () => Promise<unknown>) {
  const path = `${box.dataDir}.frames`;
  await box.probe.startRecording(path);
  await box.probe.waitFrames(1);
  await work();
  return endRecording(box, path);
}

export async function endRecording(box: Box, path: string) {
  await box.probe.waitFrames(3);
  await box.probe.stopRecording();
  return takeFrames(path);
}

export { takeFrames };

export const lastFrame = async (box: Box) => (await record(box, () => Promise.resolve())).at(-1)!;

/** The values in order, without those that only repeat the one before. */
export const stages = <Value>(values: Value[]) =>
  values.filter((value, index) => JSON.stringify(value) !== JSON.stringify(values[index - 1]));

/** Says of each different picture whether it is the first, the last, or a mixed one. */
export function cuts(frames: Picture[]) {
  const name = (frame: Picture) =>
    frame.equals(frames[0]) ? 'old' : frame.equals(frames.at(-1)!) ? 'new' : 'mixed';
  return stages(frames.map(name));
}
