// The slower cases of the proof that frames reach the screen.
import { eventually, expect, test } from '../support/fixtures.ts';
import { asOrdinaryUser } from '../support/ordinary-user.ts';
import { GREEN, RED, solid } from '../support/pages.ts';
import { chromiumProcesses } from '../support/processes.ts';

const PLACE = { x: 100, y: 100, width: 300, height: 200 };
const FLAGS = ['--set', 'recovery.browser_hang_ms=12000'];

test('the proof composes nothing, and finds a Weston that answers but composes no more', async ({
  start,
}) => {
  const box = await start(FLAGS, { logs: /Weston has stopped composing/ });
  const id = await box.open(solid(RED), PLACE);
  await box.shows(RED, PLACE);
  const framesDuringCheck = async () => {
    const [{ frames }, checks] = [await box.probe.counts(), await box.probe.checks()];
    await eventually(() => box.probe.checks()).toBeGreaterThan(checks);
    return (await box.probe.counts()).frames - frames;
  };
  await eventually(framesDuringCheck).toBe(0);

  const events = await box.collect('EV_SYSTEM', 'WIDGET_EV_UNRESPONSIVE', 'WIDGET_EV_CRASHED');
  const told = () => events.map(({ name, data }) => `${name} ${data}`).join();
  await box.probe.stallRepaints();
  await box.evaluate(id, `document.documentElement.style.background = '${GREEN}'`);
  await eventually(told).toMatch(/picture_stalled.*SYSTEM_EV_STARTED restored/);
  await box.shows(RED, PLACE);
  expect(told()).not.toContain('WIDGET_EV');
  await eventually(() => box.launcher.output).toContain('Weston has stopped composing');
});

test("with the sandbox on, the pages' zygote is found stopped and found dead", async ({
  start,
  folder,
}) => {
  const logs = /zygote|Widget \d+ has crashed|spare page has crashed/;
  const box = await start(FLAGS, { ...asOrdinaryUser(folder), logs });
  await box.open(solid(RED), PLACE);
  const starts = await box.collect('SYSTEM_EV_STARTED');

  for (const [signal, cause] of [
    ['SIGSTOP', 'hung'],
    ['SIGKILL', 'ended'],
  ]) {
    await box.shows(RED, PLACE);
    const count = starts.length;
    // The first is the init of the sandbox's PID namespace.
    process.kill(chromiumProcesses(box.pidOf('electron'), 'pagesZygote')[1], signal);
    await eventually(() => starts.length).toBe(count + 1);
    await eventually(() => box.launcher.output).toContain(`The pages' zygote has ${cause}`);
  }
  await box.shows(RED, PLACE);
});

test('a stopped audio service is ended, and the page that waits for it goes on', async ({
  start,
}) => {
  const box = await start([], { logs: /^chromium: |Audio Service has hung/ });
  const id = await box.open(solid(RED), PLACE);
  const services = () => chromiumProcesses(box.pidOf('electron'), 'audio');
  await box.evaluate(id, 'void (window.audio = new AudioContext())');
  await eventually(services).toHaveLength(1);
  const [stopped] = services();

  process.kill(stopped, 'SIGSTOP');
  await eventually(services).not.toContain(stopped);
  expect(await box.evaluate(id, 'new AudioContext().sampleRate')).toBeGreaterThan(0);
  await eventually(() => box.launcher.output).toContain('Audio Service has hung, and is ended.');
});
