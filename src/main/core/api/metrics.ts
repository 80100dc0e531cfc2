// Metrics are counted from the start, so that no transport misses any, and as plain numbers, so
// that no library is loaded.
import { codeName } from '../../../common/codes.ts';
import { PROBLEM_KINDS, type Health } from '../../../common/health.ts';
import { VERSION } from '../../../generated/version.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import { allProcesses } from '../../platform/electron/processes.ts';
import { createGauge, memoryOfAll } from '../../platform/linux/memory.ts';
import type { EventHub } from '../events/hub.ts';
import type { Hooks } from '../hooks.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Counters } from '../state/counters.ts';
import type { Supervision } from '../state/supervisor.ts';

/** The upper bounds of the buckets of call durations. */
const BUCKET_SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, Infinity];

export interface Sample {
  /** A histogram's `_bucket`, `_sum` or `_count`. */
  suffix?: string;
  labels?: Record<string, string>;
  value: number;
}

/** A metric in Prometheus's model. */
export interface Metric {
  name: string;
  type: 'counter' | 'gauge' | 'histogram';
  help: string;
  samples: Sample[];
}

interface CallCounts {
  byCode: Map<number, number>;
  /** Each bucket counts the calls that took at most its bound. */
  buckets: number[];
  seconds: number;
}

interface Dependencies {
  store: SceneStore;
  compositor: Pick<Compositor, 'countFrames' | 'westonVersion'>;
  events: EventHub;
  counters: Pick<Counters, 'restarts'>;
  hooks: Hooks;
  supervisor: Pick<Supervision, 'startedAt'>;
}

const metricOf =
  (type: Metric['type']) =>
  (name: string, help: string, samples: number | Sample[]): Metric => ({
    name,
    type,
    help,
    samples: typeof samples === 'number' ? [{ value: samples }] : samples,
  });
const [counter, gauge, histogram] = [metricOf('counter'), metricOf('gauge'), metricOf('histogram')];

function durationsOf(call: string, { buckets, seconds }: CallCounts): Sample[] {
  return [
    ...BUCKET_SECONDS.map((bound, index) => ({
      suffix: '_bucket',
      labels: { le: bound === Infinity ? '+Inf' : String(bound), call },
      value: buckets[index] ?? 0,
    })),
    { suffix: '_sum', labels: { call }, value: seconds },
    { suffix: '_count', labels: { call }, value: buckets.at(-1) ?? 0 },
  ];
}

function metricsOfHealth(health: Health | undefined): Metric[] {
  if (!health) return [];
  const byKind = PROBLEM_KINDS.map((kind) => ({
    labels: { kind },
    value: health.problems.filter((problem) => problem.kind === kind).length,
  }));
  return [
    gauge('healthy', '1 if there is no problem, and else 0.', Number(health.healthy)),
    gauge('problems', 'The problems that getHealth gives.', byKind),
  ];
}

export class Metrics {
  private readonly calls = new Map<string, CallCounts>();
  private readonly readMemory = createGauge();

  constructor(private readonly core: Dependencies) {}

  noteCall(name: string, code: number, seconds: number): void {
    const counts = this.calls.get(name) ?? {
      byCode: new Map<number, number>(),
      buckets: [],
      seconds: 0,
    };
    this.calls.set(name, counts);
    counts.byCode.set(code, (counts.byCode.get(code) ?? 0) + 1);
    counts.buckets = BUCKET_SECONDS.map(
      (bound, index) => (counts.buckets[index] ?? 0) + Number(seconds <= bound),
    );
    counts.seconds += seconds;
  }

  async collect(): Promise<Metric[]> {
    const { store, compositor, events, counters, hooks, supervisor } = this.core;
    const frames = await compositor.countFrames();
    const { windows } = store.scene;
    const calls = [...this.calls];
    const byCode = calls.flatMap(([call, counts]) =>
      [...counts.byCode].map(([code, value]) => ({
        labels: { call, code: codeName(code) },
        value,
      })),
    );
    const byEvent = [...events.counts].map(([event, value]) => ({ labels: { event }, value }));
    return [
      ...metricsOfHealth(hooks.health()),
      gauge('build_info', 'The versions, as labels.', [
        { labels: versionsOf(compositor), value: 1 },
      ]),
      gauge('uptime_seconds', "Since Mullion's start.", (Date.now() - supervisor.startedAt) / 1000),
      gauge(
        'browser_uptime_seconds',
        "Since the browser's last start.",
        Math.round(performance.now()) / 1000,
      ),
      counter('calls_total', 'Calls by every transport.', byCode),
      histogram(
        'call_duration_seconds',
        "From a call's turn to its reply.",
        calls.flatMap(([call, counts]) => durationsOf(call, counts)),
      ),
      counter('events_total', 'Events, whoever listens.', byEvent),
      counter('events_dropped_total', 'Events that a slow listener has lost.', events.dropped),
      counter(
        'page_crashes_total',
        'Pages that crashed, hung or grew too large.',
        events.counts.get('WIDGET_EV_CRASHED') ?? 0,
      ),
      counter('browser_restarts_total', 'Browsers that have ended in this run.', counters.restarts),
      counter('frames_total', 'Frames that Weston has composed.', frames),
      gauge('widgets', 'Open widgets.', windows.filter(({ kind }) => kind === 'widget').length),
      gauge('windows', 'Windows of all kinds.', windows.length),
      gauge('subscribers', 'Subscribers to events.', events.subscriberCount),
      gauge(
        'memory_bytes',
        "What the browser's processes hold, less mapped files.",
        memoryOfAll(allProcesses()),
      ),
      gauge(
        'memory_available_bytes',
        'What is left to the box or the cgroup.',
        this.readMemory().available,
      ),
    ];
  }
}

export const versionsOf = (compositor: Pick<Compositor, 'westonVersion'>) => ({
  version: VERSION,
  electron: process.versions.electron,
  chromium: process.versions.chrome,
  weston: compositor.westonVersion,
});
