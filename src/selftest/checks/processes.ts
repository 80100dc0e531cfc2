// The pages' processes: kept apart, frozen, and started again.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Box } from '../box.ts';
import { Mismatch, NotApplicable } from '../result.ts';
import type { Check } from './check.ts';

const LEFT = { x: 10, y: 10, width: 100, height: 100 };
const RIGHT = { ...LEFT, x: 130 };

/** The numbers in one line of a process's status. Old kernels lack some lines. */
function readStatus(pid: number | 'self', field: string): number[] {
  const line = new RegExp(`^${field}:(.*)`, 'm').exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
  return line?.[1]?.trim().split(/\s+/).map(Number) ?? [];
}

/** In a container every process has a filter, so the page must have more than the self-test. */
function hasOwnFilter(pid: number): boolean {
  const [[filters], [ours = 0]] = [
    readStatus(pid, 'Seccomp_filters'),
    readStatus('self', 'Seccomp_filters'),
  ];
  return filters === undefined ? readStatus(pid, 'Seccomp')[0] === 2 : filters > ours;
}

const sandbox: Check = {
  name: 'sandbox',
  expected: "a page has no Node, and runs in Chromium's sandbox",
  async run(box) {
    const id = await box.open(box.site.page('red'));
    const node = await box.evaluate(id, 'window.require || window.process ? "there" : "absent"');
    box.expect('Node', 'absent', node);
    if (process.geteuid?.() === 0)
      throw new NotApplicable('root has no sandbox; run this as the user who runs Mullion');
    const pid = await box.pidOf(id);
    box.expect('a seccomp filter', 'on', hasOwnFilter(pid) ? 'on' : 'off');
    const isApart = readStatus(pid, 'NSpid').length > readStatus('self', 'NSpid').length;
    box.expect('a PID namespace', 'of its own', isApart ? 'of its own' : 'shared with the box');
  },
};

/** Opens a red and a blue widget of one site. */
async function openPair(box: Box): Promise<[red: number, blue: number]> {
  const red = await box.open(box.site.page('red'), LEFT);
  return [red, await box.open(box.site.page('blue'), RIGHT)];
}

const processes: Check = {
  name: 'processes',
  expected: 'two widgets of one site have a process each',
  async run(box) {
    const pids = await Promise.all((await openPair(box)).map((id) => box.pidOf(id)));
    if (pids[0] === pids[1]) throw new Mismatch('two processes', `both in ${pids.join(' and ')}`);
    box.seen.push(`processes ${pids.join(' and ')}`);
  },
};

const FROZEN_PATH = '/frozen';
/** Chromium slows a hidden page's timers to one a second, but not its messages. */
const TICKING = `<script>
  let ticks = 0, ticksAtFreeze, ticksWhileFrozen;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => { ticks++; port2.postMessage(0); };
  port2.postMessage(0);
  document.onfreeze = () => { ticksAtFreeze = ticks; navigator.sendBeacon('${FROZEN_PATH}'); };
  document.onresume = () => (ticksWhileFrozen = ticks - ticksAtFreeze);
</script>`;
const STAY_FROZEN_MS = 200;

const freezing: Check = {
  name: 'freezing',
  expected: "a hidden page's scripts stop, and go on when it is shown",
  async run(box) {
    const id = await box.open(box.site.page('red', TICKING), LEFT);
    await box.client.setVisibility({ id, visible: false });
    await box.until('hidden,', 'frozen', () =>
      Promise.resolve(box.site.requested.has(FROZEN_PATH) ? 'frozen' : 'not frozen'),
    );
    await sleep(STAY_FROZEN_MS);
    await box.client.setVisibility({ id, visible: true });
    await box.shows('shown,', { red: LEFT });
    box.expect('scripts run while frozen:', '0', await box.evaluate(id, 'ticksWhileFrozen'));
    await box.until('scripts', 'running', () =>
      box.evaluate(id, 'ticks > ticksAtFreeze ? "running" : "stopped"'),
    );
  },
};

const killedPage: Check = {
  name: 'killed-page',
  expected: 'a killed page is loaded again, and its neighbour runs on',
  async run(box) {
    const [red, blue] = await openPair(box);
    await box.evaluate(blue, 'window.state = "kept"');
    process.kill(await box.pidOf(red), 'SIGKILL');
    for (const name of ['WIDGET_EV_CRASHED', 'WIDGET_EV_RECOVERED'] as const) {
      await box.event(name, ({ details }) => details.id === red);
      box.seen.push(name);
    }
    await box.shows('then', { red: LEFT, blue: RIGHT });
    box.expect("the neighbour's state", 'kept', await box.evaluate(blue, 'window.state ?? "lost"'));
  },
};

/** The launcher's child from which this process descends. */
function browserOf(box: Box, pid: number): number {
  const [parent = 0] = readStatus(pid, 'PPid');
  if (parent <= 1 && parent !== box.launcher.process.pid)
    throw new Mismatch("a page that descends from Mullion's launcher", 'one that does not');
  return parent === box.launcher.process.pid ? pid : browserOf(box, parent);
}

const killedBrowser: Check = {
  name: 'killed-browser',
  expected: 'a killed browser is started again, with its widgets',
  async run(box) {
    const [red] = await openPair(box);
    process.kill(browserOf(box, await box.pidOf(red)), 'SIGKILL');
    const { data } = await box.event('SYSTEM_EV_STARTED');
    box.expect('SYSTEM_EV_STARTED,', 'restored', data || 'not restored');
    await box.shows('then', { red: LEFT, blue: RIGHT });
  },
};

export const PROCESS_CHECKS = [sandbox, processes, freezing, killedPage, killedBrowser];
