import { execFileSync } from 'node:child_process';
import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { ownMib, processTree, roleOf } from '../support/processes.ts';
import type { Figure, Measure } from './measure.ts';

const [WARM_UP, TURNS, LEG] = [104, 1000, 200];
/** For the processes of the last turns to end. */
const SETTLING_MS = 2000;
const SIZE = { width: 640, height: 360 };
const HEADER_BYTES = 24;
const PIXEL_BYTES = 4;
/** Of the eight items, one page and one picture are loaded anew for each turn. */
const COLOURS = ['c02020', '20c020', '2020c0', 'c0c020', 'c020c0', '20c0c0', '806040', '406080'];
const [PAGE, PICTURE] = [3, 7];

function writeItem(folder: string, colour: string, index: number): string {
  const path = join(folder, `${index}.${index === PICTURE ? 'png' : 'html'}`);
  const picture = new PNG(SIZE);
  picture.data.fill(Buffer.from(`${colour}ff`, 'hex'));
  const page = `<!doctype html><html style="background:#${colour}">`;
  writeFileSync(path, index === PICTURE ? PNG.sync.write(picture) : page);
  return `{url="${path}",keep_loaded=${String(index !== PAGE && index !== PICTURE)}}`;
}

/** Reads the probe's recording as it is written. A frame is whole if every pixel is one item's. */
async function judgeFrames(pipe: string) {
  const frameBytes = HEADER_BYTES + SIZE.width * SIZE.height * PIXEL_BYTES;
  const frame = Buffer.alloc(frameBytes);
  const pixels = frame.subarray(HEADER_BYTES);
  const counts = { frames: 0, blank: 0, changes: 0 };
  let [filled, last] = [0, ''];
  for await (const chunk of createReadStream(pipe) as AsyncIterable<Buffer>) {
    for (let at = 0; at < chunk.length;) {
      const copied = chunk.copy(frame, filled, at);
      at += copied;
      filled = (filled + copied) % frameBytes;
      if (filled > 0) continue;
      const colour = pixels.toString('hex', 0, 3);
      const isEven = pixels.subarray(PIXEL_BYTES).equals(pixels.subarray(0, -PIXEL_BYTES));
      counts.frames++;
      if (!isEven || !COLOURS.includes(colour)) counts.blank++;
      if (last !== '' && colour !== last) counts.changes++;
      last = colour;
    }
  }
  return counts;
}

function memoryByRole(pids: readonly number[]): Record<string, number> {
  const parts: Record<string, number> = {};
  for (const process of processTree(pids))
    parts[roleOf(process)] = (parts[roleOf(process)] ?? 0) + ownMib(process);
  return parts;
}

export const playlist: Measure = {
  name: 'playlist',
  title: `${TURNS} turns of a playlist`,
  deadlineMs: 1_200_000,
  async run(scope) {
    const folder = scope.temporaryFolder();
    const items = COLOURS.map((colour, index) => writeItem(folder, colour, index));
    const { client, probe, pids } = await startMullion(scope, [
      `playlists.sign.items=[${items.join()}]`,
      'playlists.sign.duration_ms=100',
    ]);
    const sign = { name: 'sign' };
    await probe.connectScreen(SIZE.width, SIZE.height);
    const events = await client.subscribe('SYSTEM_EV_PLAYLIST_CHANGED');
    let shown = 0;
    /** Memory is read at the same item each time, so that the same pages are loaded. */
    const memoryAfter = async (turns: number, label: string): Promise<Figure> => {
      for (let count = 0; count < turns || shown !== 1; count++) {
        const turn = events.waitFor(
          'SYSTEM_EV_PLAYLIST_CHANGED',
          ({ details }) => details.item !== shown,
        );
        shown = (await within(STEP_DEADLINE_MS, 'the next turn', turn)).details.item;
      }
      await client.pausePlaylist(sign);
      await sleep(SETTLING_MS);
      const parts = memoryByRole(pids);
      await client.resumePlaylist(sign);
      return { label, unit: 'MiB', samples: [Object.values(parts).reduce((a, b) => a + b)], parts };
    };

    const before = await memoryAfter(WARM_UP, `Memory after ${WARM_UP} turns`);
    const pipe = join(folder, 'frames');
    execFileSync('mkfifo', [pipe]);
    const judged = judgeFrames(pipe);
    await probe.startRecording(pipe);
    const later: Figure[] = [];
    for (let turns = LEG; turns <= TURNS; turns += LEG)
      later.push(await memoryAfter(LEG, `Memory after ${turns} more`));
    await probe.stopRecording();
    const { frames, blank, changes } = await judged;

    return [
      { label: 'Frames composed', unit: 'frames', samples: [frames] },
      { label: 'Changes between them', unit: 'changes', samples: [changes] },
      { label: 'Blank or mixed frames', unit: 'frames', samples: [blank], target: { atMost: 0 } },
      before,
      ...later.map((one) => ({ ...one, baseline: before.samples, target: { atMost: 1.1 } })),
    ];
  },
};
