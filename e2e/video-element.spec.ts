// Runs the same scripts on Chromium's own element and on one that the built-in player plays.
import { eventually, expect, test } from './support/fixtures.ts';
import { serveClips } from './support/video.ts';

/** `note` records the element's state, and every event but those whose number depends on timing. */
const PAGE = `<!doctype html><body style="margin:0"><script>
  const TYPES = 'abort emptied loadstart durationchange resize loadedmetadata loadeddata canplay canplaythrough play playing waiting pause seeking seeked ended error ratechange';
  async function run(script) {
    const log = [];
    const v = document.body.appendChild(document.createElement('video'));
    for (const type of TYPES.split(' ')) v.addEventListener(type, () => log.push(type));
    const on = (type, target = v) => new Promise((done) => target.addEventListener(type, done, { once: true }));
    const ranges = (list) => Array.from({ length: list.length }, (_, n) => [list.start(n), list.end(n)].map(Math.round));
    const note = (...names) => log.push(Object.fromEntries(names.map((name) => {
      const value = v[name];
      return [name, value instanceof TimeRanges ? ranges(value) : value instanceof MediaError ? value.code : typeof value === 'number' ? String(Math.round(value)) : value];
    })));
    const play = () => v.play().then(() => log.push('resolved'), ({ name }) => log.push(name));
    const source = (src) => Object.assign(v.appendChild(document.createElement('source')), { src, onerror: () => log.push('error at ' + src) });
    await script({ v, on, note, play, source, log });
    const seen = [...log];
    v.removeAttribute('src'); v.replaceChildren(); v.load(); v.remove();
    return seen;
  }
</script>`;

const LOADED = `v.src = '/clip.mp4'; await on('canplaythrough'); log.length = 0;`;
const PLAYING = `${LOADED} await play(); await on('timeupdate'); log.length = 0;`;

const SCRIPTS = {
  'a load': `v.src = '/portrait.mp4'; note('readyState', 'duration', 'videoWidth', 'seekable');
    await on('loadedmetadata'); const atMetadata = [v.duration, v.videoWidth, v.videoHeight, v.seekable.end(0), v.offsetWidth, v.offsetHeight];
    await on('canplaythrough'); log.push(atMetadata); note('readyState', 'paused', 'currentTime', 'currentSrc', 'buffered', 'played', 'error');
    v.style.width = '90px'; note('offsetHeight')`,
  "a load into the page's shape": `v.style.aspectRatio = 1; v.width = 100; v.src = '/clip.mp4'; await on('canplaythrough'); note('offsetHeight')`,
  'no preload': `v.preload = 'none'; v.src = '/clip.mp4'; await on('suspend'); note('readyState', 'networkState');
    play(); await on('canplaythrough')`,
  autoplay: `v.autoplay = true; v.src = '/clip.mp4'; note('paused'); await on('canplaythrough'); note('paused')`,
  'play() at once': `v.src = '/clip.mp4'; play(); note('paused'); await on('canplaythrough')`,
  'pause() before play() has settled': `v.src = '/clip.mp4'; play(); v.pause(); await on('canplaythrough'); note('paused')`,
  'play() and pause() when loaded': `${LOADED} play(); v.pause(); await on('pause')`,
  'a start time': `v.src = '/clip.mp4#t=5'; await on('canplaythrough'); note('currentTime', 'currentSrc')`,
  'a start time, and another source': `v.src = '/clip.mp4'; v.currentTime = 5; await on('canplaythrough'); note('currentTime');
    v.src = '/portrait.mp4'; await on('canplaythrough'); note('currentTime')`,
  'a seek on loadedmetadata': `v.src = '/clip.mp4'; v.onloadedmetadata = () => (v.currentTime = v.duration / 2);
    await on('seeked'); log.length = 0; note('currentTime', 'seeking')`,
  'seeks while paused': `${LOADED} for (const time of [3, -4]) { v.currentTime = time; note('seeking', 'currentTime'); await on('canplaythrough') }`,
  'a seek while playing': `${PLAYING} v.currentTime = 5; await on('canplaythrough'); note('paused')`,
  'the end, and again': `${LOADED} v.currentTime = 7.6; await on('canplaythrough'); log.length = 0; play();
    await on('ended'); note('ended', 'paused', 'currentTime', 'played'); play(); note('ended', 'currentTime'); await on('canplaythrough')`,
  'a loop': `${LOADED} v.loop = true; v.currentTime = 7.6; await on('canplaythrough'); await play(); log.length = 0;
    await on('canplaythrough'); note('ended', 'paused'); log.push(v.currentTime < 7)`,
  'removal before autoplay': `v.src = '/clip.mp4'; v.autoplay = true; v.remove(); await on('canplaythrough'); note('paused')`,
  removal: `${PLAYING} v.remove(); note('paused'); await on('pause'); note('paused', 'readyState');
    document.body.append(v); await play(); await on('timeupdate')`,
  'another source': `${PLAYING} v.src = '/portrait.mp4'; note('paused', 'duration', 'currentTime', 'readyState'); await on('canplaythrough')`,
  'another source before play() has settled': `v.src = '/clip.mp4'; const started = play(); await on('loadstart');
    v.src = '/portrait.mp4'; await started; log.splice(0, log.length - 1); await on('loadedmetadata'); log.length = 1`,
  'a source that is missing': `v.src = '/missing.mp4'; await play(); note('error', 'networkState', 'paused'); await play()`,
  'a first source that is missing': `source('/missing.mp4'); source('/clip.mp4'); play(); await on('canplaythrough'); note('currentSrc', 'error')`,
  'a source that comes after all have failed': `await on('error', source('/missing.mp4')); note('error');
    v.append(' '); source('/clip.mp4'); await on('loadeddata'); log.length = 0; note('currentSrc')`,
};

test("the page sees the same of a handed-off video as of Chromium's own", async ({
  box,
  start,
  site,
}) => {
  serveClips(site);
  const builtin = await start(['--set', 'video.player=builtin']);
  const uris = await builtin.collect('VIDEO_EV_URI');
  const url = site.page(PAGE);
  const ids = await Promise.all([box.open(url), builtin.open(url)]);
  for (const [name, script] of Object.entries(SCRIPTS)) {
    await test.step(name, async () => {
      const code = `run(async ({ v, on, note, play, source, log }) => { ${script} })`;
      const [own, handedOff] = await Promise.all(
        [box, builtin].map((one, index) => one.evaluate(ids[index], code)),
      );
      expect.soft(handedOff, name).toEqual(own);
      await eventually(() => uris.length).toBeGreaterThan(0);
      uris.length = 0;
    });
  }
});
