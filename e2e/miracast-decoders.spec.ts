// The choice of a decoder, with a stand-in for VA-API's that has no rank and turns red to cyan.
import { ROOT } from '../scripts/launch.ts';
import { eventually, expect } from './support/fixtures.ts';
import { solidVideo } from './support/miracast/clips.ts';
import { test } from './support/miracast/fixtures.ts';
import { GREEN, RED } from './support/pages.ts';

const CYAN = '#00ffff';
const IN_SOFTWARE = /The hardware decoder has failed, and the cast goes on in software/;

/** `more` is a piece of pipeline that follows the decoding. */
const standIn = (more = 'identity') => ({
  GST_PLUGIN_PATH: `${ROOT}build/native/miracast`,
  MULLION_STAND_IN: `avdec_h264 ! videobalance hue=1 brightness=0.4 ! ${more}`,
});

test('a VA-API decoder that has no rank is taken, unless the user has ranked it', async ({
  sink: start,
  cast,
}) => {
  const sink = await start({}, { env: standIn(), logs: /sink has failed/ });
  await cast(sink, RED);
  await sink.shows(CYAN);

  await test.step('after a crash, software comes first', async () => {
    process.kill(sink.helpers[0], 'SIGABRT');
    await sink.expectEvents(['CONNECTION_FAIL', /SIGABRT/], 'READY');
    await cast(sink, RED);
    await sink.shows(RED);
  });

  const ranks = { GST_PLUGIN_FEATURE_RANK: 'fakesink:none, vastandinh264dec:none' };
  const ranked = await start({}, { env: { ...standIn(), ...ranks } });
  await cast(ranked, RED);
  await ranked.shows(RED);
});

for (const [what, fault] of [
  ['fails at its first frame', 'identity error-after=1'],
  ['fails in the middle of a cast', 'identity error-after=20'],
  ['gives no picture', 'identity drop-probability=1'],
]) {
  test(`software takes over from a decoder that ${what}`, async ({ sink: start, cast }) => {
    const sink = await start({}, { env: standIn(fault), logs: IN_SOFTWARE });
    const source = await cast(sink, RED);
    await sink.shows(RED);
    await eventually(() => sink.box.launcher.output).toMatch(IN_SOFTWARE);
    source.stream.load({ frames: solidVideo(GREEN) });
    await sink.shows(GREEN);
    expect([await sink.box.stack(), sink.events]).toEqual([[source.id], []]);
  });
}
