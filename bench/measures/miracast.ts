import { freePort } from '../../e2e/support/free-endpoint.ts';
import { Source } from '../../e2e/support/miracast/source.ts';
import { Stream } from '../../e2e/support/miracast/stream.ts';
import type { Probe } from '../../e2e/support/probe.ts';
import { startMullion } from '../contenders/mullion.ts';
import { startStockWeston } from '../contenders/stock-weston.ts';
import { Daemon } from '../support/daemon.ts';
import { until } from '../support/deadline.ts';
import { processTree, totalCpuMs } from '../support/processes.ts';
import { interleave } from '../support/sampling.ts';
import { Scope } from '../support/scope.ts';
import { followStamps, makeStampedVideo, STAMPS_PER_SECOND } from '../support/stamped-video.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 5;
const SAMPLE_STAMPS = 8 * STAMPS_PER_SECOND;
const MINUTE_STAMPS = 60 * STAMPS_PER_SECOND;
const LONG_MINUTES = 5;

interface Cast {
  stream: Stream;
  probe: Probe;
  /** With their descendants, all that receives and shows it. */
  pids: readonly number[];
}

interface Sample {
  delays: number[];
  cpuPercent: number;
}

type StartCast = (scope: Scope) => Promise<Cast>;

async function prepareMullion(scope: Scope, frames: Buffer[]): Promise<StartCast> {
  const port = await freePort();
  const settings = ['p2p=false', 'lan=true', `lan_bind=127.0.0.1:${port}`];
  const { client, probe, pids } = await startMullion(
    scope,
    settings.map((setting) => `miracast.${setting}`),
  );
  await client.startWidi();
  return async (castScope) => {
    const source = await new Source({ timeoutS: 3600 }).listen();
    castScope.defer(async () => {
      await client.disconnectWidi();
      source.close();
    });
    await source.knock(port);
    await source.negotiate();
    return { stream: source.play({ frames }), probe, pids };
  };
}

/** With `sync`, it shows each frame at its time stamp, as gst-launch-1.0 does unless told otherwise. */
async function prepareBare(scope: Scope, frames: Buffer[], sync: boolean): Promise<StartCast> {
  const { probe, env, pids } = await startStockWeston(scope);
  return async (castScope) => {
    const port = await freePort();
    const pipeline = `udpsrc address=127.0.0.1 port=${port} buffer-size=4194304
      caps=application/x-rtp,media=video,clock-rate=90000,encoding-name=MP2T,payload=33 !
      rtpjitterbuffer latency=100 ! rtpmp2tdepay ! tsdemux latency=0 ! h264parse ! avdec_h264 !
      videoconvert ! waylandsink sync=${String(sync)}`;
    const player = new Daemon(castScope, 'gst-launch-1.0', pipeline.split(/\s+/), env);
    let said = '';
    player.process.stdout.on('data', (text: Buffer) => (said += text.toString()));
    await Promise.race([player.failure, until('gst-launch-1.0', () => said.includes('New clock'))]);
    const stream = new Stream('127.0.0.1', { address: '127.0.0.1', port });
    castScope.defer(() => {
      stream.close();
    });
    stream.load({ frames });
    stream.play();
    return { stream, probe, pids: [...pids, player.pid] };
  };
}

async function sample(scope: Scope, startCast: StartCast, stamps: number): Promise<Sample> {
  const castScope = new Scope();
  scope.defer(() => castScope.release());
  const { stream, probe, pids } = await startCast(castScope);
  const measure = await followStamps(stream, probe);
  const [cpuBefore, before] = [totalCpuMs(processTree(pids)), performance.now()];
  const delays = await measure(stamps);
  const cpuPercent =
    (100 * (totalCpuMs(processTree(pids)) - cpuBefore)) / (performance.now() - before);
  await castScope.release();
  return { delays, cpuPercent };
}

function compare(name: string, bare: Sample[], ours: Sample[]): Figure[] {
  const delays = (samples: Sample[]): number[] => samples.flatMap((one) => one.delays);
  const cpu = (samples: Sample[]): number[] => samples.map((one) => one.cpuPercent);
  return [
    { label: `${name}: delay`, unit: 'ms', samples: delays(bare) },
    { label: `${name}: CPU`, unit: '% of a core', samples: cpu(bare) },
    {
      label: 'Mullion: delay',
      unit: 'ms',
      samples: delays(ours),
      baseline: delays(bare),
      target: { atMost: 1 },
    },
    {
      label: 'Mullion: CPU',
      unit: '% of a core',
      samples: cpu(ours),
      baseline: cpu(bare),
      target: { atMost: 1.1 },
    },
  ];
}

export const miracast: Measure = {
  name: 'miracast',
  title: "a 720p30 cast, from the source to the screen, counting every process and Weston's",
  async run(scope) {
    const frames = makeStampedVideo();
    const sampler = (startCast: StartCast) => () => sample(scope, startCast, SAMPLE_STAMPS);
    const { mullion, synced, unsynced } = await interleave(ROUNDS, {
      mullion: sampler(await prepareMullion(scope, frames)),
      synced: sampler(await prepareBare(scope, frames, true)),
      unsynced: sampler(await prepareBare(scope, frames, false)),
    });
    return [
      ...compare('Bare pipeline', synced, mullion),
      ...compare('Bare, sync=false', unsynced, mullion),
    ];
  },
};

export const longCast: Measure = {
  name: 'long-cast',
  title: `the delay of one cast over ${LONG_MINUTES} minutes`,
  deadlineMs: 2 * LONG_MINUTES * 60_000,
  async run(scope) {
    const startCast = await prepareMullion(scope, makeStampedVideo());
    const { delays } = await sample(scope, startCast, LONG_MINUTES * MINUTE_STAMPS);
    const [first, last] = [delays.slice(0, MINUTE_STAMPS), delays.slice(-MINUTE_STAMPS)];
    return [
      { label: 'First minute', unit: 'ms', samples: first },
      // "No growth", give or take where in Weston's cycle the frames fall.
      { label: 'Last minute', unit: 'ms', samples: last, baseline: first, target: { atMost: 1.1 } },
    ];
  },
};
