import { execFileSync } from 'node:child_process';
import { Daemon } from '../support/daemon.ts';
import { homeAt, NO_DESKTOP, SCREEN } from '../support/platform.ts';
import type { Scope } from '../support/scope.ts';
import type { Launch } from './contender.ts';
import { startStockWeston, type StockWeston } from './stock-weston.ts';

export const COG_VERSION = execFileSync('cog', ['--version'], {
  encoding: 'utf8',
  stdio: 'pipe',
}).trim();

/** Cog 0.16 draws nothing once the kiosk shell has made it full screen. Cog 0.18 does. */
const SHELL = COG_VERSION.startsWith('0.16.') ? 'fullscreen-shell.so' : 'kiosk-shell.so';

/** One Cog shows one page, so a box with several runs as many. Gives its pid. */
export function startCog(
  scope: Scope,
  weston: StockWeston,
  url: string,
  home: string,
  env: NodeJS.ProcessEnv = {},
): number {
  return new Daemon(scope, 'cog', ['--platform=wl', url], {
    ...NO_DESKTOP,
    ...weston.env,
    ...homeAt(home),
    ...env,
    COG_PLATFORM_WL_VIEW_WIDTH: String(SCREEN.width),
    COG_PLATFORM_WL_VIEW_HEIGHT: String(SCREEN.height),
    // For Cog 0.16. Cog 0.18 always has its sandbox, and refuses the flag for it.
    WEBKIT_FORCE_SANDBOX: '1',
  }).pid;
}

export const startCogWeston = (scope: Scope, watch?: string): Promise<StockWeston> =>
  startStockWeston(scope, { watch, shell: SHELL });

export const launchCog: Launch = async (scope, { url, home, watch, env }) => {
  const weston = await startCogWeston(scope, watch);
  return { pids: [...weston.pids, startCog(scope, weston, url, home, env)], probe: weston.probe };
};
