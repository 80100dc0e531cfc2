// The proof that frames reach the screen. Its rules are in features/picture's unit tests, and the
// slower cases in system/stuck-parts.spec.ts.
import { eventually, expect, test } from './support/fixtures.ts';
import { BLUE, GREEN, RED, solid } from './support/pages.ts';
import { chromiumProcesses } from './support/processes.ts';

const LEFT = { x: 0, y: 0, width: 200, height: 200 };
const RIGHT = { ...LEFT, x: 300 };

test('a stuck GPU process is replaced with no page blamed, and a dead zygote restarts the browser', async ({
  start,
  site,
}) => {
  const flags = ['recovery.browser_hang_ms=12000', 'widgets.keep_spare=false'];
  const box = await start(
    flags.flatMap((flag) => ['--set', flag]),
    { logs: /GPU process|starting again/ },
  );
  const shown = await box.open(site.page(solid(RED)), LEFT);
  const neverShown = await box.open(site.page(solid(BLUE)), { ...RIGHT, visible: false });
  await box.shows(RED, LEFT);
  const events = await box.collect('EV_SYSTEM', 'WIDGET_EV_UNRESPONSIVE', 'WIDGET_EV_CRASHED');
  const told = () => events.map(({ name, data }) => `${name} ${data}`);

  process.kill(chromiumProcesses(box.pidOf('electron'), 'gpu')[0], 'SIGSTOP');
  await box.evaluate(shown, `document.documentElement.style.background = '${GREEN}'`);
  await eventually(() => told().join()).toContain('picture_stalled');
  await box.shows(GREEN, LEFT);
  await eventually(() => told().at(-1)).not.toContain('picture_stalled');
  await box.client.setVisibility({ id: neverShown, visible: true });
  await box.shows(BLUE, RIGHT);
  expect(told().filter((event) => !event.includes('HEALTH_CHANGED'))).toEqual([]);
  await eventually(() => box.launcher.output).toContain('The GPU process has hung, and is ended.');

  process.kill(chromiumProcesses(box.pidOf('electron'), 'gpuZygote')[0], 'SIGKILL');
  await eventually(told).toContain('SYSTEM_EV_STARTED restored');
  await box.shows(RED, LEFT);
  await eventually(() => box.launcher.output).toContain("The GPU process's zygote has ended");
});
