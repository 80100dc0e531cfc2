// Controls and apps that keep keys for themselves, in unchanged libraries. None may trap the viewer.
import { FOCUS, SURFACE } from './support/colours.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { LIBRARIES, serveLibraries } from './support/libraries.ts';
import { BLUE, RED, solid, WHITE } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

/** Opens the page as a widget's second, so that back has somewhere to go. */
async function visit(box, site, html: string, options = {}) {
  serveLibraries(site);
  const [first, url] = [site.page(solid(WHITE)), site.page(html)];
  const id = await box.open(first, options);
  await box.client.setURL({ id, url });
  await box.loaded(id);
  await box.painted(id);
  const viewer = new Viewer(box);
  const holds = (script: string) => eventually(() => box.evaluate(id, script));
  return {
    id,
    viewer,
    holds,
    /** Presses the buttons, and expects the focus to be on the element with this id then. */
    async goes(buttons: string, element: string) {
      await viewer.press(buttons);
      await viewer.isAt(id, element);
    },
    async stays() {
      await box.loaded(id);
      expect((await box.window(id)).url).toBe(url);
    },
    hasLeft: () => eventually(async () => (await box.window(id)).url).toBe(first),
  };
}

test("Bootstrap's tabs, drop-down and modal: back lets go or closes before it leaves", async ({
  box,
  site,
}) => {
  const { viewer, goes, holds, stays, hasLeft } = await visit(box, site, LIBRARIES.bootstrap());
  await goes('down down', 'one');
  await goes('right down', 'three');
  await goes('back', 'three');
  await eventually(async () => (await viewer.focusOnScreen())?.width).toBeGreaterThan(760);
  await goes('ok left', 'two');
  await eventually(async () => (await viewer.focusOnScreen())?.width).toBeLessThan(100);
  await goes('back down', 'toggle');

  await goes('down down', 'last');
  await goes('back', 'toggle');
  await holds('toggle.ariaExpanded').toBe('false');
  await goes('down', 'opener');
  // An arrow that changes nothing moves on, and back then closes the menu from outside.
  await goes('up down down down', 'section');
  await goes('back', 'toggle');
  await holds('toggle.ariaExpanded').toBe('false');

  await goes('down', 'first');
  await goes('back down', 'opener');
  await goes('ok', 'modal');
  await goes('down', 'cross');
  await goes('down down', 'save');
  await goes('back', 'opener');
  await stays();
  await viewer.press('back');
  await hasLeft();
});

test('CodeMirror is left at its end, or let go of', async ({ box, site }) => {
  const { id, viewer, goes, holds, stays } = await visit(box, site, LIBRARIES.codeMirror(site));
  await viewer.press('down down right right');
  await holds('editor.state.selection.main.head').toBe(2);
  await goes('back down', 'middle');
  await stays();
  await viewer.press('down');
  await eventually(async () => (await viewer.focusOnScreen())?.height).toBeGreaterThan(100);
  // Its caret blinks, which may pass for the arrow's work.
  await eventually(async () => {
    await viewer.press('down');
    return box.evaluate(id, 'document.activeElement.id');
  }).toBe('below');
});

test('a Lightning app keeps back while its picture answers', async ({ box, site }) => {
  const { viewer, stays, hasLeft } = await visit(box, site, LIBRARIES.lightning());
  await viewer.press('ok ok');
  await box.shows(RED, { x: 0, y: 0, width: 400, height: 600 });
  await viewer.press('back back');
  await box.shows(RED, undefined);
  await viewer.press('back');
  await eventually(async () => (await box.picture()).boundsOf(SURFACE)).toBeDefined();
  await stays();
  await viewer.press('back');
  await hasLeft();
});

test('Norigin has the only focus, from the first key on', async ({ box, site }) => {
  const { viewer, holds, id } = await visit(box, site, LIBRARIES.norigin(site));
  await holds('a.dataset.focused').toBe('true');
  await viewer.press('left up right');
  await holds('b.dataset.focused').toBe('true');
  await viewer.press('down');
  await holds('d.dataset.focused').toBe('true');
  await viewer.press('down right right right ok');
  await holds('fired').toEqual(['e']);
  expect(await box.evaluate(id, 'document.activeElement.localName')).toBe('body');
});

test('an app that moves a highlight gets no second focus, and a gallery keeps only its own arrows', async ({
  box,
  site,
}) => {
  const items = [0, 1, 2].map(
    (at) => `<button style="width:90px;height:60px" class="${at ? '' : 'on'}">`,
  );
  const { goes, viewer, holds } = await visit(
    box,
    site,
    solid(
      WHITE,
      `<p id="row">${items.join('</button>')}</button><p><a id="more" href="#" style="margin-left:400px">More</a><script>
      let at = 0;
      onkeydown = ({ key }) => {
        at = Math.max(0, Math.min(2, at + ({ ArrowLeft: -1, ArrowRight: 1 }[key] ?? 0)));
        [...row.children].forEach((one, index) => (one.className = index === at ? 'on' : ''));
        if (key === 'Enter') document.title = 'chosen';
      };
    </script>`,
    ),
  );
  await viewer.press('right right right');
  await holds('[at, document.activeElement.localName]').toEqual([2, 'body']);
  await goes('down', 'more');
  await viewer.press('ok');
  await holds('[location.href.at(-1), document.title]').toEqual(['#', '']);
});

test('what looks clickable gets the focus and one click, and a skip link comes out', async ({
  box,
  site,
}) => {
  const { goes, holds } = await visit(
    box,
    site,
    solid(
      WHITE,
      `<style>div { width: 200px; height: 40px; margin: 20px } #skip:not(:focus) { position: absolute; left: -999px }</style>
      <a id="skip" href="#">Skip</a><div id="hand" style="cursor:pointer"><b>One</b></div><div>Text</div>
      <div id="inline" onclick="0">Two</div><div style="cursor:pointer"><a id="link" href="#">Three</a></div>
      <label id="label" for="tick">Four</label><input id="tick" type="checkbox" hidden>
      <script>clicks = []; onclick = ({ target }) => clicks.push(target.id)</script>`,
    ),
  );
  await goes('down ok', 'hand');
  await box.shows(FOCUS, { x: 16, y: 16, width: 208, height: 48 });
  await goes('down ok', 'inline');
  await goes('down', 'link');
  await goes('down ok', 'label');
  await holds('[clicks, tick.checked, hand.hasAttribute("tabindex")]').toEqual([
    ['hand', 'inline', 'label', 'tick'],
    true,
    false,
  ]);
  await goes('up up up up', 'skip');
});

test('a TV app gets every key and no help', async ({ box, site }) => {
  const page = solid(BLUE, '<a id="link" href="#">Link</a><dialog id="note">Hello</dialog>');
  const { id, viewer, goes, holds, stays } = await visit(box, site, page, { tvApp: true });
  await goes('down back', '');
  await box.evaluate(id, 'note.showModal()');
  await viewer.press('back');
  await stays();
  expect((await box.events(id, 'keydown')).map(({ keyCode }) => keyCode)).toEqual([40, 461, 461]);
  expect(await box.window(id)).toMatchObject({ tvApp: true });

  await box.client.setTvApp({ id, enabled: false });
  await viewer.press('back');
  await holds('note.open').toBe(false);
  await goes('down', 'link');
});

test('the arrows scroll past a fixed header, and find what floats over a long page', async ({
  box,
  site,
}) => {
  const links = Array.from({ length: 600 }, (_, at) => `<p><a id="n${at}" href="#">${at}</a></p>`);
  const bar = (id: string, side: string) =>
    `<div style="position:fixed;${side}:0;width:100%;height:40px;background:#ccc"><a id="${id}" href="#">${id}</a></div>`;
  const { id, goes } = await visit(
    box,
    site,
    solid(
      WHITE,
      `<header style="height:40px">${bar('head', 'top')}</header><main>${links.join('')}</main>
      <footer>${'<p><b>Text</b></p>'.repeat(190)}<p>${'<i>Text</i> '.repeat(190)}</p><div style="height:9px">${bar('banner', 'bottom')}</div></footer>`,
    ),
  );
  await box.evaluate(id, 'scrollTo(0, n300.offsetTop - 45); n300.focus()');
  await goes('up', 'n299');
  await box.evaluate(id, 'scrollTo(0, n300.offsetTop - 538); n300.focus()');
  await goes('down', 'banner');
  await goes('up down', 'n301');
});

test('a control that has the focus from the start is left by an arrow that it has no use for', async ({
  box,
  site,
}) => {
  const { goes, holds } = await visit(
    box,
    site,
    solid(
      WHITE,
      `<p id="dial" tabindex="0" autofocus>0</p><p><a id="next" href="#">Next</a></p><script>
      dial.onkeydown = ({ key }) => {
        if (key === 'ArrowRight') requestAnimationFrame(() => dial.innerText++);
        return false;
      };
    </script>`,
    ),
  );
  await holds('document.activeElement.id').toBe('dial');
  await goes('right right', 'dial');
  await goes('down', 'next');
  await holds('dial.innerText').toBe('2');
});

test('controls with no roles: a menu of items, a list under a field, and a map with a button', async ({
  box,
  site,
}) => {
  const { goes, holds, stays } = await visit(
    box,
    site,
    solid(
      WHITE,
      `<style>#tile:hover { cursor: pointer }</style>
      <ul style="cursor:pointer"><li id="one">One<li id="two">Two</ul><div id="tile">Tile</div>
      <div id="area" tabindex="0" style="padding:30px" onkeydown="event.key"><button id="zoom">+</button></div>
      <input id="field" onfocus="options.hidden = false"><div id="options" hidden style="position:absolute;z-index:9;padding:30px;background:#ccc">0</div>
      <script>
        clicks = [];
        onclick = ({ target }) => clicks.push(target.id);
        field.onkeydown = ({ key }) => {
          if (key === 'ArrowDown') options.innerText++;
          if (key === 'Enter') field.value = options.innerText;
          if (key === 'Escape') options.hidden = true;
        };
      </script>`,
    ),
  );
  await goes('down down ok', 'two');
  await goes('down ok', 'tile');
  await goes('down ok', 'zoom');
  await goes('down down down ok back', 'field');
  await holds('[clicks, field.value, options.hidden]').toEqual([['two', 'tile'], '2', true]);
  await stays();
});
