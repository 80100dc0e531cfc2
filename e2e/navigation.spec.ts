// What Mullion keeps for a frame outlasts a navigation within its site. The current Electron makes a
// new frame for that, and `npm test` runs the tests tagged @frames again with Electron 33 doing so.
import { copyWith } from './support/altered-copy.ts';
import { collectBlocked } from './support/blocked.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { keyboardIs } from './support/keyboard.ts';
import { BLUE, field, GREEN, RED, solid } from './support/pages.ts';
import { CLIP, collectVideoEvents, serveClips, video } from './support/video.ts';
import { Viewer } from './support/viewer.ts';

const PLACES = ['the page', 'a frame', "another site's frame"];

/** Opens the HTML in that place. `reload` waits until its next document has run. */
async function openIn(box, site, place: string, html: string) {
  const body = solid(
    GREEN,
    `${html}<script>
      addEventListener('message', ({ data }) => data.script && eval(data.script));
      onload = () => requestAnimationFrame(() => requestAnimationFrame(() => mullion.postMessage('loaded')));
    </script>`,
  );
  const url = place === PLACES[2] ? site.foreignPage(body) : site.page(body);
  const frame = `<iframe src="${url}" style="border:0;display:block;width:100vw;height:100vh"></iframe>`;
  const received = await box.collect('WIDGET_EV_MESSAGE');
  const says = async (text: string) => {
    await eventually(() => received.map(({ details }) => details.message)).toContain(text);
    received.splice(0, received.findIndex(({ details }) => details.message === text) + 1);
  };
  const id = await box.open(place === PLACES[0] ? url : site.page(solid(RED, frame)));
  const run = (script: string) =>
    box.evaluate(id, `(frames[0] ?? self).postMessage(${JSON.stringify({ script })}, '*')`);
  await says('loaded');
  return { id, says, run, reload: () => run('location.reload()') };
}

const withBridge = (site) => [
  '--set',
  `bridge.origins=${site.url('')},http://localhost:${site.port}`,
];

for (const place of PLACES) {
  test(`${place} is left cleanly, and its next document is served as the first was @frames`, async ({
    start,
    site,
  }) => {
    serveClips(site);
    const box = await start(withBridge(site));
    const blocked = await collectBlocked(box);
    const videos = await collectVideoEvents(box);
    const { id, says, run, reload } = await openIn(
      box,
      site,
      place,
      `${field('')}<input id="file" type="file" style="display:block;height:50px">${video(CLIP)}
      <script>
        mullion.onmessage = ({ data }) => mullion.postMessage('re: ' + data);
        field.oninput = () => mullion.postMessage('typed ' + field.value);
        onpagehide = () => mullion.postMessage('bye');
      </script>`,
    );

    for (let round = 0; round < 4; round++) {
      await box.client.postMessage({ id, data: 'hi' });
      await says('re: hi');
      await run('print()');
      await blocked.next('print');
      await box.client.clickCursorAbsolute({ x: 20, y: 60 });
      await blocked.next('file-chooser');
      await run('mullion.postMessage("sure: " + confirm())');
      await eventually(async () => (await new Viewer(box).focusOnScreen())?.y).toBeGreaterThan(150);
      await new Viewer(box).press('ok');
      await says('sure: true');

      await run('v.play()');
      expect(await videos.next()).toMatchObject({ name: 'VIDEO_EV_URI' });
      await box.client.clickCursorAbsolute({ x: 20, y: 20 });
      await keyboardIs(box, 'open');
      await box.client.sendKey({ key: 0x61 });
      await says('typed a');

      await reload();
      await says('bye');
      await says('loaded');
      await keyboardIs(box, 'closed');
      expect(await videos.next()).toMatchObject({ details: { action: 'stop' } });
    }
  });
}

test('a reload changes neither who has the keys, nor the zoom or the background @frames', async ({
  box,
  site,
}) => {
  const place = { x: 0, y: 0, width: 400, height: 300 };
  const url = site.page(solid('transparent', '<script>const width = innerWidth</script>'));
  await box.open(solid(BLUE));
  const ids = [
    await box.open(url, { ...place, background: 'white' }),
    await box.open(url, { ...place, x: 400, background: '#ff000080' }),
  ];
  await box.client.setPageZoom({ id: ids[0], factor: 2 });
  for (const id of ids.toReversed()) {
    await box.client.reload({ id });
    await box.loaded(id);
    await box.painted(id);
  }
  await box.client.sendKey({ key: 0x61 });
  await box.probe.plug();
  await box.probe.key(48);
  const state = `[width, document.hasFocus(), log.filter(({ type }) => type === 'keydown').map(({ key }) => key)]`;
  await eventually(() => box.evaluate(ids[1], state)).toEqual([400, true, ['a', 'b']]);
  expect(await box.evaluate(ids[0], state)).toEqual([200, false, []]);
  await box.shows('#ffffff', place);
  await eventually(() => box.colour(SCREEN.width - 1, 0)).toMatch(/^#(7f|80)00(7f|80)$/);
});

test('MULLION_ELECTRON_ARGS adds a feature, and this one gives a reload a new frame', async ({
  start,
  site,
  folder,
}) => {
  const tellFrames = `require('electron').app.on('web-contents-created', (_event, contents) =>
    contents.on('did-navigate', (_event, url) =>
      console.log(url, 'is in frame', contents.mainFrame.processId + '/' + contents.mainFrame.routingId)));`;
  const box = await start([], {
    command: copyWith(folder, tellFrames),
    env: { MULLION_ELECTRON_ARGS: '--enable-features=RenderDocument:level/all-frames' },
    logs: /is in frame/,
  });
  const id = await box.open(site.page('<p>'));
  await box.client.reload({ id });
  await eventually(() => new Set(box.launcher.output.match(/^http.* is in frame .*/gm)).size).toBe(
    2,
  );
});
