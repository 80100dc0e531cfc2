import type { Box } from './support/box.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE } from './support/pages.ts';

const [CONTROL, A] = [29, 30];

const set = (...settings: string[]) => settings.flatMap((one) => ['--set', `pages.${one}`]);

const COUNTS_TOUCHES = `<script>
  let lifted = 0;
  addEventListener('touchend', ({ changedTouches }) => (lifted += changedTouches.length));
</script>`;

async function plugTouchScreen(box: Box, id: number) {
  await box.probe.plug({ touchScreen: true });
  await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);
  await box.painted(id);
}

/** Moves each finger sideways from its first x to its second, with a frame between the steps. */
async function drag({ probe }: Box, y: number, ...fingers: [number, number][]) {
  const all = async (phase: 'down' | 'move' | 'up', share: number) => {
    for (const [finger, [from, to]] of fingers.entries())
      await probe.touch(phase, Math.round(from + (to - from) * share), y, finger);
    await probe.waitFrames(2);
  };
  await all('down', 0);
  for (let step = 1; step <= 6; step++) await all('move', step / 6);
  await all('up', 1);
}

const pinch = (box: Box) => drag(box, 400, [350, 100], [450, 700]);

test('by default, a pinch and a swipe do nothing, and text can be selected', async ({
  box,
  site,
}) => {
  const id = await box.open(site.page('<p>first'));
  await box.client.setURL({ id, url: site.page(`<p>second</p>${COUNTS_TOUCHES}`) });
  await box.loaded(id);
  await plugTouchScreen(box, id);
  await pinch(box);
  await drag(box, 400, [100, 700]);
  await eventually(() => box.evaluate(id, 'lifted')).toBe(3);
  expect(await box.evaluate(id, 'visualViewport.scale')).toBe(1);
  await selectAll(box);
  await eventually(() => box.evaluate(id, 'String(getSelection()).trim()')).toBe('second');
});

test('a swipe that nothing else takes goes back or forward, and a pinch magnifies', async ({
  start,
  site,
}) => {
  const box = await start(set('pinch_zoom=true', 'swipe_navigation=true', 'text_selection=false'));
  const first = site.page('<p>first');
  const second = site.page(`<body style="margin: 0">${COUNTS_TOUCHES}
    <div id=row style="height: 100px; overflow: auto"><p style="width: 9000px">row</div>
    <div style="height: 100px; touch-action: none"></div><script>row.scrollLeft = 8000</script>`);
  const id = await box.open(first);
  const arrives = async (url: string) => {
    await eventually(() => box.evaluate(id, 'document.URL')).toBe(url);
    await box.loaded(id);
    await box.painted(id);
  };
  await box.client.setURL({ id, url: second });
  await arrives(second);
  await plugTouchScreen(box, id);

  await drag(box, 150, [100, 700]);
  await drag(box, 50, [100, 700]);
  await eventually(() => box.evaluate(id, '[lifted, row.scrollLeft < 8000]')).toEqual([2, true]);
  await drag(box, 400, [100, 700]);
  await arrives(first);
  await drag(box, 400, [700, 100]);
  await arrives(second);
  await pinch(box);
  await eventually(() => box.evaluate(id, 'visualViewport.scale')).toBeGreaterThan(1.5);
});

async function selectAll({ probe }: Box) {
  await probe.key(CONTROL, true);
  await probe.key(A);
  await probe.key(CONTROL, false);
}

test('without scrollbars pages still scroll, and without text selection fields still work', async ({
  start,
  site,
}) => {
  const box = await start(set('scrollbars=false', 'text_selection=false'));
  const style = `<style>
    * { user-select: text !important; font: 40px monospace; margin: 0; border: 0 }
    ::-webkit-scrollbar { width: 30px; background: red }
    ::selection { background: red }
    div, iframe, input { display: block; width: 800px; height: 80px }
    div { overflow: scroll }
    html { background: blue; height: 3000px }
  </style>`;
  const text = `${style}<div>some words</div>`;
  const tells = `<script>onkeyup = ({ key }) => key === 'Control' && top.postMessage(0, '*')</script>`;
  const id = await box.open(
    site.page(`${text}${tells}<p id=host></p>
      <iframe src="${site.foreignPage(text + tells)}"></iframe><iframe id=blank></iframe>
      <input id=field value=typed><input id=fixed value=fixed readonly><p id=note contenteditable>note</p>
      <script>
        const text = ${JSON.stringify(text)};
        host.attachShadow({ mode: 'closed' }).innerHTML = text;
        blank.contentDocument.write(text);
        blank.contentDocument.close();
        blank.contentWindow.onkeyup = onkeyup;
        let selectAlls = 0;
        onmessage = () => selectAlls++;
      </script>`),
  );
  await box.shows(BLUE, SCREEN);
  const widths =
    '[document.documentElement, document.querySelector("div")].map((one) => one.clientWidth)';
  expect(await box.evaluate(id, widths)).toEqual([800, 800]);
  await plugTouchScreen(box, id);
  const selected = async () => {
    await box.painted(id);
    return (await box.picture()).boundsOf('#ff0000');
  };

  let rounds = 0;
  for (const y of [260, 180, 100, 20]) {
    await box.client.clickCursorAbsolute({ x: 30, y });
    await box.probe.click();
    await box.probe.click();
    await box.probe.button(true);
    await box.probe.moveMouseBy(150, 0);
    await box.probe.button(false);
    await selectAll(box);
    await eventually(() => box.evaluate(id, 'selectAlls')).toBe(++rounds);
    expect({ y, selected: await selected() }).toEqual({ y, selected: undefined });
  }

  await box.evaluate(id, 'void addEventListener("contextmenu", () => (window.isHeld = true))');
  await box.probe.touch('down', 30, 20);
  await eventually(() => box.evaluate(id, 'window.isHeld')).toBe(true);
  await box.probe.touch('up', 30, 20);
  expect(await box.evaluate(id, 'String(getSelection())')).toBe('');

  for (const [name, value] of Object.entries({ fixed: 'fixed', note: 'note', field: 'typed' })) {
    await box.evaluate(id, `${name}.focus()`);
    await selectAll(box);
    await eventually(() => box.evaluate(id, 'String(getSelection())')).toBe(value);
  }
  await box.probe.key(A);
  await eventually(() => box.evaluate(id, 'field.value')).toBe('a');

  await box.client.clickCursorAbsolute({ x: 400, y: 340 });
  await box.probe.turnWheel(3);
  await eventually(() => box.evaluate(id, 'scrollY')).toBeGreaterThan(0);
});
