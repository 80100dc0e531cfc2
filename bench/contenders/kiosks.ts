// The contenders as kiosks: each is launched with one page, alone on the machine.
import { withoutFontCache } from '../support/fonts.ts';
import { msUntilSeen } from '../support/probe.ts';
import { requireSandbox } from '../support/sandbox.ts';
import type { Scope } from '../support/scope.ts';
import { untilMachineIsQuiet, untilProcessesSettle } from '../support/settling.ts';
import { MARK, serveSite, type MarkedPage } from '../support/site.ts';
import { launchBareElectron } from './bare-electron.ts';
import { launchChromium } from './chromium.ts';
import { launchCog } from './cog.ts';
import type { Launch, Started } from './contender.ts';
import { launchMullion } from './mullion.ts';

export const PEERS = {
  Cog: launchCog,
  Chromium: launchChromium,
  'Bare Electron': launchBareElectron,
};

export const CONTENDERS = { ...PEERS, Mullion: launchMullion() };

export const KIOSKS = { ...CONTENDERS, 'Mullion, small': launchMullion(['--set=profile=small']) };

export interface Shown extends Started {
  /** From just before Weston was started. */
  firstFrameMs: number;
}

/** Launches it, hands it to `observe` once the page is on the screen, and stops it again. */
export type Visit = <Sample>(
  page: MarkedPage,
  observe: (shown: Shown) => Sample | Promise<Sample>,
  watched?: { x: number; y: number },
) => Promise<Sample>;

/** All visits share one home folder. */
export function kioskOf(outer: Scope, launch: Launch): Visit {
  const home = outer.temporaryFolder();
  return ({ url, colour }, observe, { x, y } = MARK) =>
    outer.inner(async (scope) => {
      await untilMachineIsQuiet();
      const launchedAt = process.hrtime.bigint();
      const started = await launch(scope, { url, home, watch: `watch ${x} ${y} ${colour}` });
      const firstFrameMs = await msUntilSeen(
        started.probe,
        launchedAt,
        `the first frame of ${url}`,
      );
      return observe({ ...started, firstFrameMs });
    });
}

/** For one visit, as on a box's first boot: with an empty home folder, and no cache of fonts. */
export const firstStart = (outer: Scope, launch: Launch): Visit => {
  const home = outer.temporaryFolder();
  const env = withoutFontCache(home);
  return kioskOf(outer, (scope, kiosk) => launch(scope, { ...kiosk, home, env }));
};

/** Launches each contender once, and throws unless its sandbox is on. Gives their names. */
export async function checkSandboxes(scope: Scope): Promise<string[]> {
  const site = await serveSite(scope);
  for (const [name, launch] of Object.entries(CONTENDERS)) {
    await kioskOf(scope, launch)(site('portal'), async (shown) => {
      await untilProcessesSettle(shown);
      requireSandbox(name, shown.pids);
    });
  }
  return Object.keys(CONTENDERS);
}
