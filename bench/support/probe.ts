import { Probe } from '../../e2e/support/probe.ts';
import { STEP_DEADLINE_MS, within } from './deadline.ts';
import { untilExists } from './files.ts';
import type { Scope } from './scope.ts';

/** Connects as soon as a starting Weston has loaded the probe. */
export async function connectProbe(scope: Scope, socket: string): Promise<Probe> {
  await untilExists(socket);
  const probe = await Probe.connect(socket);
  scope.defer(() => {
    probe.close();
  });
  return probe;
}

/** From a reading of `process.hrtime` until the colour that the probe watches for was composed. */
export async function msUntilSeen(probe: Probe, since: bigint, what: string): Promise<number> {
  return Number((await within(STEP_DEADLINE_MS, what, probe.seen())) - since) / 1e6;
}

export interface Pixel {
  x: number;
  y: number;
  /** As `rrggbb`. */
  colour: string;
}

/** The milliseconds from the start of the act until Weston has composed this pixel. */
export async function timeUntilShown(
  probe: Probe,
  { x, y, colour }: Pixel,
  act: () => unknown,
): Promise<number> {
  await probe.watch(x, y, colour);
  const startedAt = process.hrtime.bigint();
  await act();
  return msUntilSeen(probe, startedAt, `the colour ${colour}`);
}

const PACE_FRAMES = 80;

/** The time between two frames of the output. */
export async function measureFrameMs(probe: Probe): Promise<number> {
  await probe.waitFrames(1);
  const startedAt = performance.now();
  await probe.waitFrames(PACE_FRAMES);
  return (performance.now() - startedAt) / PACE_FRAMES;
}
