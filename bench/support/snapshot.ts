import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import type { Probe } from '../../e2e/support/probe.ts';
import { OUTPUT_FOLDER, SCREEN } from './platform.ts';
import type { Scope } from './scope.ts';

/** Three doubles come before a recorded frame's pixels. */
const HEADER_BYTES = 24;

/** Keeps what is on a contender's screen, so that anyone can see that all drew the same. */
export async function saveSnapshot(scope: Scope, probe: Probe, name: string): Promise<void> {
  const recording = join(scope.temporaryFolder(), 'frames');
  await probe.startRecording(recording);
  await probe.waitFrames(1);
  await probe.stopRecording();
  const png = new PNG({ ...SCREEN });
  (await readFile(recording)).copy(png.data, 0, HEADER_BYTES);
  const folder = join(OUTPUT_FOLDER, 'screens');
  await mkdir(folder, { recursive: true });
  await writeFile(
    join(folder, `${name.toLowerCase().replace(/\W+/g, '-')}.png`),
    PNG.sync.write(png),
  );
}
