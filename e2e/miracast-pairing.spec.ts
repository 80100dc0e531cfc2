// Sources that ask for the push button: refused with the cause, or put to the viewer.
import { writeFileSync } from 'node:fs';
import { Key } from '../src/client/index.ts';
import { FOCUS, SURFACE } from './support/colours.ts';
import { eventually, expect } from './support/fixtures.ts';
import { test, type Sink } from './support/miracast/fixtures.ts';
import { STOP_PROJECTION } from './support/miracast/mice.ts';
import { BLUE, solid } from './support/pages.ts';

const DEVICE = '02:00:00:00:01:00';
const LAPTOP = { source: 'Laptop', address: DEVICE, transport: 'p2p' };
const KEY_ENTER = 28;

/** Waits until the card's OK is lit, which is when it counts. */
async function showsQuestion({ box }: Sink) {
  let picture;
  await eventually(async () => (picture = await box.picture()).boundsOf(FOCUS)).toBeDefined();
  return picture;
}

test('a source that is refused for its method is reported and logged', async ({
  sink: start,
  link,
}) => {
  const logs = /The Miracast source "Lap\\"top" \(02:00:00:00:01:00\) was refused\. No button\./;
  const sink = await start(link.settings, { logs });
  link.say('refused', 'No button.', 'Lap"top', DEVICE);
  const [{ details }] = await sink.expectEvents(['CONNECTION_FAIL', 'No button.'], 'READY');
  expect(details).toEqual({ ...LAPTOP, source: 'Lap"top' });
  await eventually(() => sink.box.launcher.output).toMatch(logs);
  await sink.box.answers('acceptWidi', {}, 'INF_IGNORED', /No source is waiting/);
});

test('the viewer accepts a source with OK, or refuses it with back', async ({
  sink: start,
  link,
  source: newSource,
}, testInfo) => {
  const sink = await start({ ...link.settings, pairing: 'ask' });
  const { box } = sink;
  const portal = await box.open(solid(BLUE));
  await box.probe.plug();
  expect(link.received[0][2]).toBe('ask');

  link.say('knocked', '', 'Laptop', DEVICE);
  expect((await sink.expectEvents('CONNECTING'))[0].details).toEqual({ ...LAPTOP, asking: true });
  writeFileSync(testInfo.outputPath('question.png'), (await showsQuestion(sink)).bytes);
  // A second source cannot take the place of the one that the viewer is reading about.
  link.say('knocked', '', 'Other', '02:00:00:00:02:00');
  expect(await (await newSource({ port: 1 }).knock(sink.port)).ended).toBe(STOP_PROJECTION);
  await box.probe.key(KEY_ENTER);
  expect((await sink.expectEvents('CONNECTING'))[0].details).toEqual(LAPTOP);
  expect(link.received.at(-1)).toEqual(['accept', DEVICE]);
  await box.shows(SURFACE, undefined);
  await box.client.disconnectWidi();
  await sink.expectEvents('DISCONNECTED', 'READY');

  link.say('knocked', '', 'Laptop', DEVICE);
  await sink.expectEvents('CONNECTING');
  await box.client.sendKey({ key: Key.BACK });
  await sink.expectEvents('DISCONNECTED', 'READY');
  await box.shows(SURFACE, undefined);
  expect(link.received.filter(([word]) => word === 'accept')).toHaveLength(1);
  expect(await box.events(portal, 'keydown')).toEqual([]);
});

test('the question ends with its time or with a crash, and OK is the page’s again', async ({
  sink: start,
  link,
}, testInfo) => {
  const settings = { ...link.settings, pairing: 'ask', 'ui.language': 'fr' };
  const sink = await start(settings, { logs: /sink has failed|ended with status 137/ });
  const { box } = sink;
  const portal = await box.open(solid(BLUE));
  const ends = {
    timeout: () => link.say('failed', 'Nobody accepted the source in time.'),
    sink: () => process.kill(sink.helpers[0], 'SIGKILL'),
    browser: () => process.kill(box.pidOf('electron'), 'SIGKILL'),
  };
  for (const [name, end] of Object.entries(ends)) {
    await test.step(name, async () => {
      const countListens = () => link.received.filter(([word]) => word === 'listen').length;
      const listens = countListens();
      link.say('knocked', '', `<img src=x> \u202e${'A long name '.repeat(9)}`, DEVICE);
      writeFileSync(testInfo.outputPath('question.png'), (await showsQuestion(sink)).bytes);
      end();
      await eventually(countListens).toBe(listens + 1);
      await eventually(() => box.stack()).toEqual([portal]);
      await box.loaded(portal);
      await box.evaluate(portal, 'log.length = 0');
      await box.client.sendKey({ key: Key.OK });
      expect(await box.events(portal, 'keydown')).toHaveLength(1);
    });
  }
  expect(link.received.map(([word]) => word)).not.toContain('accept');
});
