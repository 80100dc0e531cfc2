// Starts and stops the self-test's own Mullion.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Launcher } from '../common/launcher.ts';
import { AREA, Box } from './box.ts';
import { Mismatch } from './result.ts';
import type { Options } from './options.ts';
import type { Site } from './site.ts';

export const LAUNCHER = process.env.MULLION_LAUNCHER ?? 'mullion';

/** Under the shell's limit for a screenshot, which waits behind a resize. */
export const FRAME_WAIT_MS = 4000;
export const DENIED_PATH = '/denied';

const SETTINGS = {
  'screen.frame_wait_ms': String(FRAME_WAIT_MS),
  'urls.deny': `127.0.0.1${DENIED_PATH}`,
  'widgets.freeze_after_ms': '300',
  // A step that stalls is the self-test's to report.
  'recovery.hang_ms': '0',
  'video.start_timeout_ms': '600000',
};

/** The launcher's status for a wrong flag or setting. */
const WRONG_USAGE = 2;

export class UsageError extends Error {}

/** A box with a read-only root may have no /tmp to write in. */
function makeFolder(): string {
  const parents = [tmpdir(), process.env.XDG_RUNTIME_DIR ?? [], '/dev/shm'].flat();
  for (const parent of parents) {
    try {
      return mkdtempSync(join(parent, 'mullion-selftest.'));
    } catch {
      // The next may do.
    }
  }
  throw new Mismatch('a temporary folder', `none in ${parents.join(', ')}; set TMPDIR`);
}

export class Instance {
  private readonly folder = makeFolder();
  private readonly launcher: Launcher;
  private box?: Box;
  private logged = 0;

  constructor(private readonly options: Options) {
    const settings = {
      ...SETTINGS,
      'recovery.browser_hang_ms': String(Math.max(options.timeoutMs, 20_000)),
      ...Object.fromEntries(options.settings),
    };
    this.launcher = new Launcher(
      [
        LAUNCHER,
        ...options.flags,
        ...Object.entries(settings).map((setting) => `--set=${setting.join('=')}`),
        '--bind=tcp://127.0.0.1:0',
        `--data-dir=${this.folder}`,
      ],
      { env: { TMPDIR: dirname(this.folder) } },
    );
  }

  /** The launcher has a deadline of its own for the start. */
  async start(site: Site): Promise<Box> {
    const ready = await this.launcher.ready.catch(async () => {
      const status = await this.launcher.ended;
      if (status === WRONG_USAGE) throw new UsageError(this.takeLog().join('\n'));
      throw new Mismatch('the ready line', `Mullion ended with status ${String(status)}`);
    });
    const box = (this.box = new Box(this.launcher, ready, site, this.options));
    const { width, height, connected } = (await box.client.getScene()).display;
    if (!connected) throw new Mismatch('a screen', 'none is connected');
    if (width < AREA.width || height < AREA.height)
      throw new Mismatch(`a screen of ${AREA.width}x${AREA.height} or more`, `${width}x${height}`);
    await box.followEvents();
    await box.reset();
    return box;
  }

  /** The launcher says why the browser has ended only after its connections have broken. */
  async untilLossIsLogged(): Promise<void> {
    await this.box?.poll(() =>
      Promise.resolve(
        this.launcher.process.exitCode !== null ||
          this.launcher.output.includes('starting again', this.logged) ||
          undefined,
      ),
    );
  }

  /** The lines that were logged since the last call. */
  takeLog(): string[] {
    const { output } = this.launcher;
    const lines = output.slice(this.logged).split('\n');
    this.logged = output.length;
    return lines.filter((line) => line !== '' && !line.startsWith('Mullion is ready'));
  }

  async stop(): Promise<void> {
    this.box?.client.close();
    await this.launcher.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
