import type { Box } from './box.ts';
import { eventually } from './fixtures.ts';
import { descendantsOf } from './processes.ts';
import { roughly } from './video.ts';

export const BUILTIN = ['--set=video.player=builtin', '--set=video.audio_sink=fakesink'];

export const playerOf = (box: Box) =>
  descendantsOf(box.launcher.process.pid!).find(({ name }) => name === 'mullion-player')?.pid;

/** Plays a clip in the page's video `v`, until it is on the screen. */
export async function play(box: Box, id: number, src = '/clip.mp4') {
  await box.evaluate(id, `v.src = '${src}'; v.play()`);
  await eventually(async () => roughly((await box.picture()).rgb(200, 150))).toBe('#00ff00');
}
