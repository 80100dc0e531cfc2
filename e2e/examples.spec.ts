// The recipes' library and hotel, as they are shipped. Each page is known by a colour of its own.
import { ROOT } from '../scripts/launch.ts';
import type { Box } from './support/box.ts';
import { SURFACE } from './support/colours.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { descendantsOf, isRunning } from './support/processes.ts';
import { Viewer } from './support/viewer.ts';

/** Waits for a patch of the colour, which the edge of a letter is not, and gives a point in it. */
async function sees(box: Box, colour: string) {
  let patch;
  await eventually(async () => (patch = await patchOf(box, colour))).toBeDefined();
  return patch!;
}

const seesNo = (box: Box, colour: string) => eventually(() => patchOf(box, colour)).toBeUndefined();

async function patchOf(box: Box, colour: string) {
  const picture = await box.picture();
  const { width, height } = picture.size;
  const has = (x: number, y: number) => picture.colour(x, y) === colour;
  for (let y = 0; y < height - 6; y += 6) {
    for (let x = 0; x < width - 6; x += 6) {
      if (has(x, y) && has(x + 6, y) && has(x, y + 6) && has(x + 6, y + 6))
        return { x: x + 3, y: y + 3 };
    }
  }
}

const named = async (box: Box, name: string) =>
  (await box.client.getScene()).windows.find((window) => window.name === name)!;

async function type(box: Box, text: string) {
  for (const character of text) await box.client.sendKey({ key: character.charCodeAt(0) });
}

test.describe('the library', () => {
  const LIBRARY = ['--config', `${ROOT}examples/library.toml`, '--size', '1280x720'];
  const [SALT_ROAD, BEES, BREAD] = ['#b5482f', '#a86f0c', '#7a4a2b'];
  const [PAPER, MY_LOANS, SIGNED_IN] = ['#f8f4ea', '#2c6358', '#f2c14e'];
  const HOME = { x: 260, y: 78 };
  const BAR_BUTTON = '#2b3347';

  const touch = (box: Box, { x, y }) => box.probe.tap(x, y);
  const keyboardIsOpen = (box: Box, open: boolean) =>
    eventually(async () => (await box.colour(5, 710)) === SURFACE).toBe(open);
  /** The colour of the first book on the catalogue's shelf. */
  const firstBookIs = (box: Box, colour: string) =>
    eventually(() => box.colour(200, 452)).toBe(colour);

  test('a visitor searches by touch, cannot leave the catalogue, and signs in by remote', async ({
    start,
    site,
  }) => {
    // A request for the outside link would go to this proxy.
    const box = await start(LIBRARY, { env: { https_proxy: site.url('') } });
    const { id } = await named(box, 'catalogue');
    await box.probe.plug({ touchScreen: true });
    await firstBookIs(box, SALT_ROAD);
    await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);
    const [newsletter, scrollbar] = [await box.colour(30, 700), await box.colour(1274, 300)];
    expect({ newsletter, scrollbar }).toEqual({ newsletter: PAPER, scrollbar: PAPER });

    await touch(box, { x: 800, y: 230 });
    await keyboardIsOpen(box, true);
    const [b, e, search] = [
      { x: 596, y: 618 },
      { x: 436, y: 510 },
      { x: 1120, y: 672 },
    ];
    for (const key of [b, e, e, search]) await touch(box, key);
    await keyboardIsOpen(box, false);
    await firstBookIs(box, BEES);
    await seesNo(box, SALT_ROAD);

    await touch(box, { x: 150, y: 450 });
    await eventually(() => box.colour(400, 380)).toBe(BEES);
    const refusals = await box.client.subscribe('WIDGET_EV_BLOCKED');
    await touch(box, { x: 850, y: 590 });
    expect((await refusals.waitFor('WIDGET_EV_BLOCKED')).details).toMatchObject({
      what: 'url',
      url: 'https://reviews.example/',
    });
    expect(await box.colour(400, 380)).toBe(BEES);

    // The bars have a process of their own, which may be late.
    await eventually(() => box.colour(HOME.x, HOME.y)).toBe(BAR_BUTTON);
    await touch(box, HOME);
    await firstBookIs(box, SALT_ROAD);

    await touch(box, await sees(box, MY_LOANS));
    await seesNo(box, SALT_ROAD);
    await box.loaded(id);
    const viewer = new Viewer(box);
    await viewer.isAt(id, 'card');
    await viewer.press('ok');
    await keyboardIsOpen(box, true);
    await type(box, '20441873\t1234\r');
    await sees(box, BREAD);
    await sees(box, SIGNED_IN);
  });

  test('a visitor who walks away gets the countdown, and the next finds nothing', async ({
    start,
  }) => {
    const box = await start([...LIBRARY, '--set', 'apps.catalogue.reset_after_ms=10000']);
    const { id } = await named(box, 'catalogue');
    await firstBookIs(box, SALT_ROAD);
    // A script is no input, so the time does not run until the visitor is signed in.
    await box.evaluate(id, 'account.click()');
    await eventually(() => box.evaluate(id, '!document.forms["sign-in"].hidden')).toBe(true);
    await box.evaluate(id, 'card.value = pin.value = 1234; document.forms[0].requestSubmit()');
    await sees(box, BREAD);
    await seesNo(box, MY_LOANS);

    // The probe looks at each frame, so the countdown cannot pass between two screenshots.
    await box.probe.watch(330, 400, SURFACE.slice(1));
    await new Viewer(box).press('down');
    await box.probe.seen();

    await firstBookIs(box, SALT_ROAD);
    await sees(box, MY_LOANS);
    expect(await box.evaluate(id, '[localStorage.length, history.length]')).toEqual([0, 1]);
  });
});

test.describe('the hotel', () => {
  const HOTEL = `${ROOT}examples/hotel`;
  const RUNNING = "The hotel's middleware is running.";
  const [DAY, NIGHT, CHECKED_OUT] = ['#123c3e', '#11142e', '#1d7f4e'];
  const [SIGN_IN, SIGNED_IN, WEB, HOME_BUTTON] = ['#2b2733', '#5b3fd1', '#f7f3ea', '#c9a45c'];
  const KEY_HOMEPAGE = 172;

  const portalIs = (box: Box, colour: string) =>
    eventually(async () => {
      const picture = await box.picture();
      return picture.colour(10, picture.size.height - 10);
    }).toBe(colour);

  test('a check-out erases the guest and leaves the portal, across a restart of the middleware', async ({
    start,
    program,
  }) => {
    const box = await start(['--config', `${HOTEL}/hotel.toml`, '--size', '1280x720']);
    const startMiddleware = async () => {
      const started = program(`${ROOT}build/examples/hotel`, [`${HOTEL}/pages/home.html`], {
        RPCZ_CHANNEL: box.ready.endpoint,
      });
      await eventually(() => started.lines).toEqual([RUNNING]);
      return started;
    };
    const first = await startMiddleware();
    const { id: portal } = await named(box, 'portal');
    const viewer = new Viewer(box);
    const goHome = async () => {
      await box.probe.key(KEY_HOMEPAGE);
      await portalIs(box, NIGHT);
      await seesNo(box, HOME_BUTTON);
    };
    await box.probe.plug();
    await portalIs(box, DAY);
    await box.loaded(portal);
    await viewer.isAt(portal, 'films');
    await viewer.press('right right ok');
    await portalIs(box, NIGHT);
    await box.evaluate(portal, 'window.isSamePage = true');

    await viewer.press('left left ok');
    await sees(box, SIGN_IN);
    await viewer.isAt((await named(box, 'films')).id, 'email');
    await type(box, 'guest@mail.example\tsecret\r');
    await sees(box, SIGNED_IN);
    await sees(box, HOME_BUTTON);

    const stack = await box.stack();
    first.child.kill('SIGKILL');
    await first.ended;
    const second = await startMiddleware();
    expect(await box.stack()).toEqual(stack);

    await goHome();
    await viewer.press('ok');
    await sees(box, SIGNED_IN);
    await goHome();

    await viewer.press('right right right ok');
    await viewer.isAt(portal, 'stay');
    await viewer.press('right ok');
    await sees(box, CHECKED_OUT);
    await portalIs(box, NIGHT);
    expect(await box.evaluate(portal, '[isSamePage, localStorage.theme]')).toEqual([true, 'night']);

    await viewer.press('left left left ok');
    await sees(box, SIGN_IN);
    await seesNo(box, SIGNED_IN);
    expect(first.stderr + second.stderr).toBe('');
  });

  test('one command runs it all on a larger screen, and the front desk can check out', async ({
    start,
  }) => {
    const box = await start(['--size', '1920x1080'], {
      command: [`${HOTEL}/run.sh`],
      logs: new RegExp(RUNNING),
    });
    await eventually(() => box.launcher.output).toContain(RUNNING);
    const openWeb = async () => {
      await portalIs(box, DAY);
      await box.client.clickCursorAbsolute({ x: 490, y: 590 });
      await sees(box, WEB);
      await sees(box, HOME_BUTTON);
    };
    await box.loaded((await named(box, 'portal')).id);
    await openWeb();
    await box.client.clickCursorAbsolute({ x: 1130, y: 666 });
    await seesNo(box, HOME_BUTTON);

    await openWeb();
    await box.client.resetProfile({ profile: 'guest' });
    await sees(box, CHECKED_OUT);

    const processes = descendantsOf(box.launcher.process.pid!);
    const middleware = processes.find(({ name }) => name === 'middleware')!;
    await box.launcher.stop();
    await eventually(() => isRunning(middleware.pid)).toBe(false);
  });
});
