// A box as it is shipped: the package on a read-only Debian 13, booted in QEMU, drawing through DRM.
// Each boot takes long, so the tests of one follow each other on the same machine.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, SCREEN, test } from '../support/fixtures.ts';
import { BLUE, dataUrl, GREEN, RED, solid } from '../support/pages.ts';
import { LOGO } from '../support/splash.ts';
import { Machine, makeImage, TIMEOUT_MS, slowly } from './box-machine.ts';
import { PLANES, PRIMARY, runClient, sharePlanesRig, startWestonOnVkms } from './planes.ts';
import { shareTv, Tv } from './tv.ts';

const PORTAL = 1;
const SERVICE = '/etc/init.d/mullion';
const LOG = '/run/mullion.log';

let folder: string;
let box: Machine;

test.beforeAll(async () => {
  test.setTimeout(2 * TIMEOUT_MS);
  await makeImage();
});

/** `share` can add files to what the guest sees as /mnt. */
function bootsWith(init: string, share?: (shared: string) => void) {
  test.describe.configure({ mode: 'serial', timeout: 2 * TIMEOUT_MS });

  test.beforeAll(async () => {
    test.setTimeout(TIMEOUT_MS);
    folder = mkdtempSync(join(tmpdir(), 'mullion-box-'));
    mkdirSync(join(folder, 'shared'));
    share?.(join(folder, 'shared'));
    box = new Machine(folder, init);
    await box.boot();
  });

  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  test.afterEach(async ({}, { status }) => {
    if (status === 'passed') return;
    console.log(readFileSync(join(folder, 'console'), 'utf8'));
    console.log((await box.try('cat /run/*.log; journalctl -u mullion | tail -n 50')).output);
  });

  test.afterAll(async () => {
    await box.stop();
    rmSync(folder, { recursive: true });
  });

  test('the screen shows the splash, and then the portal', async () => {
    const splash = (picture) => [picture.boundsOf(GREEN), picture.boundsOf(BLUE)];
    await slowly(() => box.picture().then(splash)).toEqual([LOGO, SCREEN]);
    await box.run('touch /run/portal-is-open');
    await box.shows(RED, SCREEN);
    expect((await box.picture()).boundsOf(GREEN)).toBeUndefined();
  });

  test("the root is read-only, nothing runs as root, and Chromium's sandbox is on", async () => {
    expect((await box.try('touch /var/lib/mullion/file')).output).toContain('Read-only');
    const user = await box.run('id -u mullion');
    const uids = 'for pid in $(pidof weston electron); do grep ^Uid /proc/$pid/status; done';
    expect(new Set((await box.run(uids)).match(/\d+/g))).toEqual(new Set([user]));

    const [, page] = / pid=(\d+)/.exec(await box.call('getScene'))!;
    expect(await box.run(`cat /proc/${page}/status`)).toMatch(/^Seccomp:\s+2$/m);
    expect(await box.run(`readlink /proc/${page}/ns/net`)).not.toBe(
      await box.run('readlink /proc/1/ns/net'),
    );
  });
}

const evaluate = async (script: string) => JSON.parse(await box.call('evaluate', PORTAL, script));
const typed = () => evaluate('field.value');
const received = (type: string) =>
  evaluate(`log.filter((event) => event.type == '${type}').map(({ x, y }) => [x, y])`);
/** All else that is not red is the field, at the top. */
async function cursorIsDrawn() {
  const { y, height } = (await box.picture()).boundsOfAllBut(RED)!;
  return y + height > 100;
}
const connector = () => box.run('cat /sys/class/drm/card0-*/enabled');
const browser = () => box.run('cat /run/mullion/mullion.*/browser.pid');

test.describe("under BusyBox's init", () => {
  bootsWith('/busybox/init', shareTv);

  test('the init script has waited for it, on DRM and Weston 14', async () => {
    await slowly(() => box.run('cat /run/start.log')).toBe('Starting mullion: OK');
    expect(await box.run(`${SERVICE} status`)).toMatch(/^mullion is running/);
    expect(await box.run(`${SERVICE} start`)).toContain('already running');
    expect(await box.run('weston --version')).toMatch(/^weston 14\./);
    const log = await box.run(`cat ${LOG}`);
    expect(log).not.toContain('Fontconfig');
    // Weston and Chromium may complain of how slow the machine is.
    expect(log.match(/^mullion.*/gim)).toEqual([
      expect.stringContaining('/var/lib/mullion cannot be written (EROFS)'),
      expect.stringMatching(
        /^Mullion is ready .*\(800x600, drm, software, .*mullion\/wayland-0\)$/,
      ),
    ]);
  });

  test('the C library arranges widgets', async () => {
    const id = await box.call('newWidget', dataUrl(solid(GREEN)), 100, 100, 200, 150);
    await box.shows(GREEN, { x: 100, y: 100, width: 200, height: 150 });
    await box.call('setPositionAbsolute', id, 400, 300);
    await box.call('setSizeAbsolute', id, 300, 200);
    await box.shows(GREEN, { x: 400, y: 300, width: 300, height: 200 });
    await box.call('setOpacity', id, 51);
    await box.shows('#cc3300', { x: 400, y: 300, width: 300, height: 200 });
    await box.call('deleteWidget', id);
    await slowly(async () => (await box.picture()).colour(500, 400)).toBe(RED);
  });

  test('injected input reaches the page', async () => {
    await box.call('clickCursorAbsolute', 150, 20);
    await box.call('sendUTF8Char', 'é');
    await slowly(typed).toBe('é');
    expect(await received('click')).toEqual([[150, 20]]);
  });

  test("QEMU's keyboard reaches the page", async () => {
    await box.key('a');
    // The page repeats a key by itself if the guest stalls before it has read the release.
    await slowly(typed).toMatch(/^éa+$/);
  });

  test('it cannot switch to a console', async () => {
    await box.key('ctrl', 'alt', 'f2');
    // The keymap gives this chord a symbol that a page has no name for.
    await slowly(() => evaluate('log.map(({ type, code }) => type + code)')).toContain('keydownF2');
    expect(await box.run('cat /sys/class/tty/tty0/active')).toBe('tty1');
  });

  test('a mouse that is plugged in after the boot reaches the page', async () => {
    await box.call('setCursorAbsolute', 400, 300);
    const mice = () => box.try('ls -l /proc/$(pidof weston)/fd | grep -c /dev/input/event');
    const before = Number((await mice()).output);
    await box.plugMouse();
    await slowly(async () => Number((await mice()).output)).toBe(before + 1);

    await box.moveMouseBy(30, 30);
    await slowly(async () => (await received('mousemove')).at(-1)[0]).toBeGreaterThan(400);
    await box.click();
    await slowly(() => received('click')).toHaveLength(2);
    const [x, y] = (await received('click'))[1];
    expect([x > 400, y > 300]).toEqual([true, true]);
    await slowly(cursorIsDrawn).toBe(true);
  });

  test('the mouse no longer does after setCursorState(false)', async () => {
    await box.call('setCursorState', 'false');
    await slowly(cursorIsDrawn).toBe(false);
    await evaluate('log.length = 0');

    await box.run('exec 5<"$(ls /dev/input/by-id/usb-*-event-mouse)"');
    await box.moveMouseBy(30, 30);
    await box.click();
    // Once the kernel has handed out the button's release, a key queues behind it.
    await box.run(`until dd bs=24 count=1 <&5 2>/dev/null | od -An -tx2 -j16 |
      grep -q '0001 0110 0000'; do :; done; exec 5<&-`);
    await box.key('b');
    await slowly(() => received('keyup')).not.toEqual([]);
    expect(await evaluate('[...new Set(log.map(({ type }) => type))]')).toEqual([
      'keydown',
      'keyup',
    ]);
    expect(await cursorIsDrawn()).toBe(false);

    await box.call('setCursorState', 'true');
    await box.click();
    await slowly(() => received('click')).toHaveLength(1);
  });

  test('a killed browser comes back, with its widgets', async () => {
    const place = { x: 500, y: 50, width: 200, height: 100 };
    const id = await box.call('newWidget', dataUrl(solid(GREEN)), ...Object.values(place));
    await box.shows(GREEN, place);
    // Only a page that is loaded anew is red.
    await evaluate(`document.documentElement.style.background = '${BLUE}'`);
    await box.shows(RED, undefined);

    await box.run(`kill -s KILL ${await browser()}`);
    await box.shows(RED, SCREEN);
    await box.shows(GREEN, place);
    await box.call('deleteWidget', id);
    await box.key('c');
    await slowly(() => evaluate('log.map(({ key }) => key)')).toContain('c');
    expect(await box.run(`cat ${LOG}`)).toContain('ended with status 137; starting again');
  });

  test('the log keeps to its size, and keeps the latest lines', async () => {
    await box.run(`{ seq 1000000000 1000001999; head -c 10000 /dev/zero | tr '\\0' x; echo; echo last; }
      >/proc/$(cat /run/mullion.pid)/fd/1`);
    // Either file may be missing until the last line is in.
    const both = async () => (await box.try(`cat ${LOG}.1 ${LOG}`)).output;
    await slowly(both).toMatch(/^1000001999\nx{1000}\nlast$/m);
    const sizes = (await box.run(`stat -c %s ${LOG}*`)).split('\n').map(Number);
    expect(sizes).toHaveLength(2);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(8 * 1024);
  });

  test('the screen changes from 3840x2160 to 1920x1080, and refuses a mode that it lacks', async () => {
    for (const [width, height] of [
      [3840, 2160],
      [1920, 1080],
    ]) {
      await box.call('setScreenMode', `${width}x${height}@50`);
      await slowly(() => evaluate('[innerWidth, innerHeight]')).toEqual([width, height]);
      await box.shows(RED, { x: 0, y: 0, width, height });
    }
    await expect(box.call('setScreenMode', '1920x1080@24')).rejects.toThrow('1920x1080@50');
  });

  test('the display is powered down, also in a new mode, until a key wakes it', async () => {
    await evaluate('log.length = 0');
    await box.call('setScreenPower', 'false');
    await slowly(connector).toBe('disabled');
    await box.moveMouseBy(30, 30);
    await box.call('setScreenMode', 'preferred');
    await slowly(connector).toBe('disabled');

    await box.key('d');
    await box.shows(RED, SCREEN);
    expect(await connector()).toBe('enabled');
    await box.key('e');
    await slowly(() => evaluate('log.map(({ key }) => key)')).toContain('e');
    expect(await evaluate('log.map(({ key }) => key)')).not.toContain('d');
  });

  test('restart brings the portal anew', async () => {
    await new Tv(box).plugIn();
    await box.run(`sed 's/--renderer/--set cec.enabled=true &/' /etc/default/mullion >/run/with-cec;
      mount -o bind /run/with-cec /etc/default/mullion`);
    await evaluate(`document.documentElement.style.background = '${BLUE}'`);
    await box.shows(RED, undefined);
    expect(await box.run(`${SERVICE} restart`)).toBe('Stopping mullion: OK\nStarting mullion: OK');
    await box.shows(RED, SCREEN);
  });

  test('the TV goes on and off with the screen, and its remote drives the page', async () => {
    const tv = new Tv(box);
    await slowly(() => tv.power()).toMatch(/^(to-)?on$/);
    await slowly(() => tv.heard()).toMatch(/ACTIVE_SOURCE.*\s+phys-addr: 1\.0\.0\.0/);
    expect(await tv.send('--give-osd-name --menu-request menu-req=query')).toMatch(
      /name: Mullion.*menu-state: activated/s,
    );
    for (const button of ['down', 'f2-red'])
      await tv.send(`--user-control-pressed ui-cmd=${button} --user-control-released`);
    await slowly(() => evaluate('log.map(({ type, key }) => type + key)')).toEqual(
      ['ArrowDown', 'ColorF0Red'].flatMap((key) => [`keydown${key}`, `keyup${key}`]),
    );

    await box.call('setScreenPower', 'false');
    await slowly(() => tv.power()).toMatch(/^(to-)?standby$/);
    expect(await tv.send('--give-device-power-status')).toContain('pwr-state: standby');
    await tv.send('--set-stream-path phys-addr=1.0.0.0', 15);
    await slowly(connector).toBe('enabled');
  });

  test('stop leaves no process, and a wrong setting fails the start by name', async () => {
    expect(await box.run(`${SERVICE} stop`)).toBe('Stopping mullion: OK');
    await slowly(() => box.run('ps -o user')).not.toContain('mullion');
    expect(await box.try(`${SERVICE} status`)).toEqual({ status: 3, output: 'mullion is stopped' });

    const startWith = async (setting: string) => {
      await box.run(
        `echo '${setting}' >/run/default; mount -o bind /run/default /etc/default/mullion`,
      );
      const { status, output } = await box.try(`${SERVICE} start`);
      await box.run('umount /etc/default/mullion');
      expect(status).toBe(1);
      return output;
    };
    expect(await startWith('MULLION_USER=nemo')).toContain('there is no user nemo');
    expect(await startWith('MULLION_LOG_KB=1M')).toContain('MULLION_LOG_KB=1M is no whole number');
    expect(await startWith('MULLION_LOG=/var/log/m')).toContain('/var/log/m cannot be written');
    expect(await startWith('MULLION_ARGS=--sise')).toContain('unknown option --sise');
    expect((await box.try(`${SERVICE} status`)).status).toBe(1);
  });
});

test.describe('under systemd', () => {
  // An emulated machine takes over a minute longer to start with GL.
  const renderer = process.env.MULLION_TEST_RENDERER ?? 'software';
  bootsWith('/usr/lib/systemd/systemd', (shared) => {
    writeFileSync(join(shared, 'mullion.default'), `MULLION_ARGS="--renderer ${renderer}"\n`);
    sharePlanesRig(shared);
  });

  const unit = (property: string) => box.run(`systemctl show --value -p ${property} mullion`);

  test('the unit is told that it is ready, is fed, and stops cleanly', async () => {
    await slowly(() => unit('ActiveState')).toBe('active');
    expect(await box.run('journalctl -u mullion')).toContain(`(800x600, drm, ${renderer},`);
    const fed = await unit('WatchdogTimestampMonotonic');
    await slowly(() => unit('WatchdogTimestampMonotonic')).not.toBe(fed);
    await box.run('systemctl stop mullion');
    expect([await unit('Result'), await unit('NRestarts')]).toEqual(['success', '0']);
    await slowly(() => box.run('ps -o user')).not.toContain('mullion');
  });

  test('a window that was opaque keeps its alpha on a plane', async () => {
    await startWestonOnVkms(box);
    const steps = ['opaque', 'draw', 'draw', 'draw', 'clear', 'draw', 'draw', PLANES];
    expect(await runClient(box, ...steps)).toEqual([`${PRIMARY}, AR24 400x300+0+0`]);
  });

  test('a window on a plane gets its buffers back while the screen is held', async () => {
    const [before, first, last, held, after] = await runClient(
      box,
      ...['draw', 'draw', 'draw', PLANES],
      ...['hold', 'frames', 'draw', 'draw', 'frames', PLANES],
      ...['commit', 'draw', 'draw', PLANES],
    );
    const onPlane = `${PRIMARY}, AR24 400x300+0+0`;
    expect([before, held, after]).toEqual([onPlane, PRIMARY, onPlane]);
    expect([first, last]).toEqual([expect.stringMatching(/^frames \d+$/), first]);
  });
});
