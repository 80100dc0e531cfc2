import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Picture } from '../../e2e/support/picture.ts';
import { ROOT } from '../../scripts/launch.ts';
import type { Mosquitto } from '../../scripts/mosquitto.ts';
import { BoxTable } from '../../src/cli/fleet/box-table.ts';
import { FleetCaller } from '../../src/cli/fleet/caller.ts';
import { rollOut } from '../../src/cli/fleet/config/rollout.ts';
import { FleetConnection } from '../../src/cli/fleet/connection.ts';
import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { startBroker, startClients, startEchoes } from '../fleet/rig.ts';
import { until } from '../support/deadline.ts';
import { stillPage } from '../support/pages.ts';
import { pssMb, processTree } from '../support/processes.ts';
import { interleave } from '../support/sampling.ts';
import type { Scope } from '../support/scope.ts';
import { untilMachineIsQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const [FEW, MANY] = [1000, 10_000];
const REAL_BOXES = 3;
const ROUNDS = 9;
const COLOUR = '2060c0';
const ALL = { kind: 'group', name: 'all' } as const;
/** Cost that grows linearly is the same for each box. The rest is for caches and noise. */
const LINEAR = { atMost: 1.5 };

async function timed(work: () => Promise<unknown>): Promise<number> {
  await untilMachineIsQuiet();
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

function expectCount(what: string, count: number, wanted: number): void {
  if (count !== wanted) throw new Error(`${what}: ${count} boxes, not ${wanted}.`);
}

/** Their ids come first, so that a rollout starts with one of them. */
async function startRealBoxes(scope: Scope, { url }: Mosquitto): Promise<RunningMullion[]> {
  const file = join(scope.temporaryFolder(), 'box.toml');
  writeFileSync(file, `kiosk.url = "${stillPage(COLOUR)}"\nconfig.trial_ms = 1000\n`);
  const boxes = [];
  for (let index = 0; index < REAL_BOXES; index++) {
    const fleet = [`fleet.broker=${url}`, `fleet.id=real-${index}`, 'fleet.groups=all'];
    boxes.push(await startMullion(scope, [...fleet, `--config=${file}`]));
  }
  return boxes;
}

async function list({ url }: Mosquitto, total: number): Promise<void> {
  const args = ['--json', 'fleet', '--broker', url, 'list'];
  const { stdout } = await promisify(execFile)(`${ROOT}bin/mullionctl`, args, {
    maxBuffer: 2 ** 28,
  });
  expectCount('The list', stdout.match(/"online":true/g)?.length ?? 0, total);
}

async function measureFleet(scope: Scope, simulated: number) {
  const total = simulated + REAL_BOXES;
  const broker = await startBroker(scope);
  const real = await startRealBoxes(scope, broker);
  await startClients(scope, 'boxes', broker, simulated);
  const echo = await startEchoes(scope, total);

  const connection = await FleetConnection.open(broker);
  scope.defer(() => connection.close());
  const caller = await FleetCaller.open(connection);
  const table = await BoxTable.load(connection);
  const untilAllHeard = async (since: number): Promise<void> => {
    const isHeard = (id: string): boolean => {
      const status = table.get(id)?.status;
      return status?.online === true && status.time >= since;
    };
    const heard = new Set(
      table
        .pick()
        .map(({ id }) => id)
        .filter(isHeard),
    );
    await new Promise<void>((resolve) => {
      const note = (id: string): void => {
        if (isHeard(id)) heard.add(id);
        if (heard.size < total) return;
        table.off('change', note);
        resolve();
      };
      table.on('change', note);
      note('');
    });
  };
  await untilAllHeard(0);

  const callAll = async (): Promise<void> => {
    const call = { name: 'getHealth', body: '{}' };
    const { succeeded } = await caller.callAll(table, { groups: [ALL.name] }, call);
    expectCount("A group's call", succeeded.length, total);
  };
  const times = await interleave(ROUNDS, {
    list: () => timed(() => list(broker, total)),
    call: () => timed(callAll),
    echo: () => timed(echo),
  });
  const memory = processTree([broker.pid ?? 0]).map(pssMb);

  await broker.stop('SIGKILL');
  const stoppedAt = Date.now();
  const restart = await timed(() => broker.start().then(() => untilAllHeard(stoppedAt)));
  await callAll();

  const roll = (text: string) =>
    rollOut(connection, table, { target: ALL, text: Buffer.from(text) });
  const bad = await roll(`kiosk.url = "http://127.0.0.1:${broker.port}/"\n`);
  if (!bad.stopped) throw new Error('A configuration whose page fails was rolled out.');
  for (const { client } of real) {
    const shows = async () =>
      new Picture((await client.screenshot()).png).colour(9, 9) === `#${COLOUR}`;
    await until('a real box to show its page', shows);
  }
  const rollout = await timed(async () => {
    expectCount('A good rollout', (await roll('widgets.initial_opacity = 254\n')).kept, total);
  });
  return { ...times, memory, restart: [restart], rollout: [rollout], bad };
}

export const fleet: Measure = {
  name: 'fleet',
  title: `${MANY} simulated boxes and ${REAL_BOXES} real ones on one Mosquitto`,
  deadlineMs: 900_000,
  async run(outer) {
    const few = await outer.inner((scope) => measureFleet(scope, FEW));
    const many = await outer.inner((scope) => measureFleet(scope, MANY));
    const { stage, kept, failed, pending } = many.bad;
    const growth = (
      what: string,
      key: 'list' | 'call' | 'memory' | 'rollout',
      unit: string,
    ): Figure => ({
      label: `${what}, for each 1,000 boxes`,
      unit,
      samples: many[key].map((value) => (value * FEW) / MANY),
      baseline: few[key],
      against: 'a fleet of 1,000',
      target: LINEAR,
    });
    return [
      { label: 'mullionctl fleet list', unit: 'ms', samples: many.list, target: { atMost: 5000 } },
      { label: 'A bare echo to as many clients', unit: 'ms', samples: many.echo },
      {
        label: "A group's call, answered by all",
        unit: 'ms',
        samples: many.call,
        baseline: many.echo,
        against: 'the echo',
        target: { atMost: 3 },
      },
      { label: 'All back after the broker restarts', unit: 'ms', samples: many.restart },
      { label: 'A good configuration, kept by all', unit: 'ms', samples: many.rollout },
      { label: 'A bad one stops at', unit: 'stage', samples: [stage], target: { atMost: 1 } },
      { label: 'Boxes that got it', unit: 'boxes', samples: [kept + failed + pending] },
      growth('The list', 'list', 'ms'),
      growth("A group's call", 'call', 'ms'),
      growth('A good configuration', 'rollout', 'ms'),
      growth("The broker's memory", 'memory', 'MB'),
    ];
  },
};
