// The system's Chromium in Electron's place: the shell takes it for the browser, and the test drives
// the shell as the main process does.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import type { Rectangle } from '../../src/common/geometry.ts';
import { Compositor } from '../../src/main/platform/compositor/compositor.ts';
import { copyWithStandIn } from './altered-copy.ts';
import { OFFLINE_FLAGS } from './chromium.ts';
import { CHROMIUM } from './console.ts';
import { test as base, eventually, expect, SCREEN } from './fixtures.ts';
import { unexpectedLines } from './instance.ts';
import { Picture } from './picture.ts';
import { Probe, probeEnvironment } from './probe.ts';

const FLAGS = [
  '--ozone-platform=wayland',
  '--disable-gpu',
  '--remote-debugging-port=0',
  '--no-first-run',
  '--password-store=basic',
  // Without it, a bar warns of the other flags.
  '--test-type',
  ...OFFLINE_FLAGS,
  ...(process.getuid!() === 0 ? ['--no-sandbox'] : []),
];

const textOf = (path: string) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

export const test = base.extend({
  /** Weston and the shell, as bin/mullion starts them. */
  shell: async ({ launch, folder }, use) => {
    const socket = join(folder, 'probe');
    const launcher = launch(['--socket=tv'], {
      command: copyWithStandIn(folder, 'exec sleep 600'),
      env: { ...probeEnvironment(socket), MULLION_START_TIMEOUT: '600' },
    });
    const findRunDir = () =>
      join(folder, readdirSync(folder).find((name) => name.startsWith('mullion.')) ?? '');
    await eventually(() => textOf(join(findRunDir(), 'display'))).toContain('tv');
    const pidFile = join(findRunDir(), 'browser.pid');
    writeFileSync(pidFile, String(process.pid));
    const compositor = await Compositor.connect(join(folder, 'tv'), findRunDir());
    const probe = await Probe.connect(socket);
    compositor.setScreen(0, { ratio: 1, viewport: SCREEN }, 1);

    async function picture() {
      const { width, height, rgba } = await compositor.capture();
      return new Picture(rgba, { width, height, data: rgba });
    }
    const shows = (colour: string, rectangle: object | undefined) =>
      eventually(async () => (await picture()).boundsOf(colour)).toEqual(rectangle);

    await use({ compositor, probe, pidFile, picture, shows });
    probe.close();
    await launcher.stop();
    expect(unexpectedLines(launcher.output)).toEqual([]);
  },

  /** Starts Chromium with one window, which the shell has yet to place. */
  openWindow: async ({ shell: { compositor, pidFile }, program, folder, site }, use) => {
    const browsers = [];
    await use(async (html: string, flags: string[] = []) => {
      const shellWindow = compositor.createWindow();
      const profile = join(folder, `profile${browsers.length}`);
      // Until the page has a title, the window has its host's name. The shell closes one that does
      // not begin as a token does.
      const url = site
        .page(`${html}<title>${shellWindow.token}</title>`)
        .replace('127.0.0.1', 'mullion-page.localhost');
      program(
        'sh',
        [
          ...['-c', 'echo $$ >"$0" && exec "$@"', pidFile, CHROMIUM, ...FLAGS, ...flags],
          ...[`--user-data-dir=${profile}`, `--app=${url}`],
        ],
        {
          WAYLAND_DISPLAY: 'tv',
          XDG_RUNTIME_DIR: folder,
          HOME: folder,
          DISPLAY: '',
          DBUS_SESSION_BUS_ADDRESS: 'disabled:',
        },
      );
      const port = () => /^\d+(?=\n)/.exec(textOf(join(profile, 'DevToolsActivePort')))?.[0];
      await eventually(port).toBeDefined();
      const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port()}`);
      browsers.push(browser);
      const [context] = browser.contexts();
      const page = context.pages()[0] ?? (await context.waitForEvent('page'));
      await page.waitForURL(url);
      const session = await context.newCDPSession(page);
      const { windowId, bounds: outer } = await session.send('Browser.getWindowForTarget');
      // Chromium's bounds include its shadow, and the size that the shell reports does not.
      await eventually(() => shellWindow.drawn.width).toBeGreaterThan(0);
      const inner = shellWindow.drawn;

      /** Resizes the window from its own side, as Electron does, and places it once it has drawn. */
      async function place(bounds: Rectangle, changes = {}) {
        const size = { width: bounds.width, height: bounds.height };
        await session.send('Browser.setWindowBounds', {
          windowId,
          bounds: {
            width: size.width + outer.width - inner.width,
            height: size.height + outer.height - inner.height,
          },
        });
        await shellWindow.untilDrawn(size, AbortSignal.timeout(25_000));
        const area = { x: 0, y: 0, ...size };
        const usual = { scale: 1, opacity: 255, visible: true, rank: 1, focusOnPress: true };
        shellWindow.set({ ...bounds, ...usual, area, ...changes });
        compositor.setFocus(shellWindow);
        await compositor.commit();
      }
      return { page, shellWindow, place, browser };
    });
    for (const browser of browsers) await browser.close();
  },
});
