// The bar of a handed-off <video controls>. The screenshots are kept in build/test-results.
import { writeFileSync } from 'node:fs';
import { layOutBar, type Part } from '../src/common/controls-bar.ts';
import { FOCUS } from './support/colours.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { startStillPlayer } from './support/still-player.ts';
import { serveClips } from './support/video.ts';
import { Viewer } from './support/viewer.ts';

const BOX = { x: 100, y: 100, width: 300, height: 150 };
const PAGE = `<!doctype html><body style="margin:0;background:#008000">
  <style>body > * { position: absolute; top: 160px } #v { left: 100px; top: 100px }</style>
  <button id="before" style="left:10px">Before</button>
  <video id="v" src="/clip.mp4" width="300" height="150" controls preload="none"></video>
  <button id="after" style="left:450px">After</button>`;

function middleOf(part: Part, box = BOX, across = 0.5) {
  const area = layOutBar(box, ['play', 'audio', 'subtitles', 'fullscreen']).parts.get(part)!;
  return {
    x: Math.round(box.x + area.x + across * area.width),
    y: Math.round(box.y + area.y + area.height / 2),
  };
}

test('a remote and a pointer work the bar of a video with controls', async ({
  start,
  site,
}, testInfo) => {
  const box = await start(['--set', 'video.player=external']);
  serveClips(site);
  const received = await startStillPlayer(box);
  const id = await box.open(site.page(PAGE));
  const viewer = new Viewer(box);
  const run = (script: string) => box.evaluate(id, script);
  const reads = (script: string) => eventually(() => run(script));
  const keep = async (name: string) =>
    writeFileSync(testInfo.outputPath(`${name}.png`), (await box.picture()).bytes);
  const hasBar = (area = BOX) =>
    eventually(async () => (await box.colour(area.x + 8, area.y + area.height - 8)) !== '#008000');
  const highlights = (part: Part, area = BOX, across = 0.08) => {
    const { x, y } = middleOf(part, area, across);
    return eventually(() => box.colour(x, y)).toBe(FOCUS);
  };
  const lastTracks = () =>
    eventually(() => received.findLast(({ data }) => data === 'tracks')?.details);

  await test.step("Chromium's own controls take no key", async () => {
    await run('v.focus(); v.onvolumechange = v.onplay = ({ type }) => (document.title += type); 0');
    await viewer.press('down');
    await viewer.press('right');
    await run('onkeydown = (event) => event.preventDefault(); 0');
    for (const key of [' ', 'Enter', 'ArrowDown', 'ArrowDown', 'End'])
      await box.client.sendKeyEvent({ key });
    await box.painted(id);
    expect(await run('onkeydown = null; [document.title, v.paused, v.volume]')).toEqual([
      '',
      true,
      1,
    ]);
    await run('before.focus(); v.preload = "auto"');
  });

  await reads('v.readyState').toBe(4);
  const videoId = received[0].details.video_id;
  for (const [index, track] of [
    { kind: 'audio', language: 'en', selected: true },
    { kind: 'audio', language: 'de' },
    { kind: 'subtitles', label: '<b>Français & co' },
  ].entries())
    await box.client.addVideoTrack({ videoId, trackId: index + 1, ...track });
  await box.client.setVideoState({ videoId, bufferedEnd: 70 });
  await hasBar().toBe(true);
  await run(`var changes = [];
    new MutationObserver((all) => changes.push(...all.map((one) => one.attributeName)))
      .observe(document.body, { subtree: true, childList: true, attributes: true })`);

  await test.step('the arrows seek, reach each button, and lead out', async () => {
    await viewer.press('right right right right right left');
    expect(await run('[document.activeElement.id, v.currentTime, v.volume]')).toEqual(['v', 30, 1]);
    await highlights('position', BOX, 0.3);
    await keep('position');
    await viewer.press('down right ok');
    await lastTracks().toMatchObject({ audio_track: 2 });
    await highlights('audio');
    await keep('audio');
    await viewer.press('right ok');
    await lastTracks().toMatchObject({ subtitle_track: 3 });
    await highlights('subtitles');
    await keep('subtitles');
    await box.client.sendKeyEvent({ key: 'Subtitle' });
    await lastTracks().toMatchObject({ subtitle_track: 0 });
    await viewer.press('down');
    await viewer.isAt(id, 'after');
    await viewer.press('left down up up');
    await viewer.isAt(id, 'before');
    expect(await run('[v.paused, v.currentTime, v.volume]')).toEqual([true, 30, 1]);
  });

  await test.step('full screen, where the bar shows even without the attribute', async () => {
    await viewer.press('right down right right right ok');
    await reads('v.offsetHeight').toBe(SCREEN.height);
    await run('v.controls = false');
    await highlights('fullscreen', SCREEN);
    await keep('full-screen');
    await viewer.press('back back');
    await reads('document.fullscreenElement').toBe(null);
    await hasBar().toBe(false);
    await run('v.controls = true');
    await hasBar().toBe(true);
  });

  await test.step('a pointer', async () => {
    await box.client.clickCursorAbsolute(middleOf('position', BOX, 0.8));
    await reads('Math.round(v.currentTime)').toBe(80);
    await run('onclick = (event) => event.preventDefault(); 0');
    await box.client.clickCursorAbsolute(middleOf('play'));
    await box.painted(id);
    expect(await run('onclick = null; v.paused')).toBe(true);
    await box.client.clickCursorAbsolute(middleOf('subtitles'));
    await lastTracks().toMatchObject({ subtitle_track: 3 });
    await box.client.clickCursorAbsolute(middleOf('play'));
    await reads('v.paused').toBe(false);
    await highlights('play');
    await keep('pointer');
  });

  await hasBar().toBe(false);
  await box.client.sendKeyEvent({ key: 'MediaRewind' });
  await hasBar().toBe(true);
  await viewer.press('ok');
  expect(await run('v.paused')).toBe(true);
  const changes = (await run('changes')).filter((name) => name !== 'data-mullion-ring');
  expect(changes).toEqual(['controls', 'controls']);
});
