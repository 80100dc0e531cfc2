// GET /metrics, for Prometheus.
import { app } from 'electron';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { codeName } from '../../common/codes.ts';
import { createGauge, memoryOfAll } from '../memory/gauge.ts';
import type { Dispatch } from '../rpc/server.ts';
import type { Parts } from './parts.ts';

const SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5];

export class Metrics {
  readonly registry = new Registry();

  readonly droppedEvents = this.counter('events_dropped', 'Events that a slow listener has lost.');
  private readonly calls = this.counter('calls', 'Calls by RPCZ and by HTTP.', 'call', 'code');
  private readonly durations = new Histogram({
    name: 'mullion_call_duration_seconds',
    help: "From a call's turn to its reply.",
    labelNames: ['call'],
    buckets: SECONDS,
    registers: [this.registry],
  });

  constructor({ store, compositor, events }: Parts) {
    const sent = this.counter('events', 'Events, whoever listens.', 'event');
    const crashes = this.counter('page_crashes', 'Pages that crashed, hung or grew too large.');
    events.on('sent', ({ kind: { name } }) => {
      sent.inc({ event: name });
      if (name === 'WIDGET_EV_CRASHED') crashes.inc();
    });
    events.on('dropped', () => {
      this.droppedEvents.inc();
    });

    const restarts = this.counter('browser_restarts', 'Browsers that have ended in this run.');
    restarts.inc(events.restarts);
    new Counter({
      ...this.describe('frames_total', 'Frames that Weston has composed.'),
      async collect() {
        const count = await compositor.countFrames();
        this.reset();
        this.inc(count);
      },
    });

    const widgets = (): number =>
      store.scene.windows.filter(({ kind }) => kind === 'widget').length;
    this.gauge('widgets', 'Open widgets.', widgets);
    this.gauge('windows', 'Windows of all kinds.', () => store.scene.windows.length);
    this.gauge('subscribers', 'Subscribers to events.', () => events.save().subscribers.length);
    this.gauge('memory_bytes', "What the browser's processes hold, less mapped files.", () =>
      memoryOfAll(app.getAppMetrics().map(({ pid }) => pid)),
    );
    const readMemory = createGauge();
    const available = (): number => readMemory().available;
    this.gauge('memory_available_bytes', 'What is left to the box or the cgroup.', available);
  }

  measure(dispatch: Dispatch): Dispatch {
    return async (call, caller) => {
      const startedAt = performance.now();
      const reply = await dispatch(call, caller);
      const { name } = call.spec;
      this.durations.observe({ call: name }, (performance.now() - startedAt) / 1000);
      this.calls.inc({ call: name, code: codeName(reply.code ?? 0) });
      return reply;
    };
  }

  private describe(name: string, help: string) {
    return { name: `mullion_${name}`, help, registers: [this.registry] };
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ ...this.describe(`${name}_total`, help), labelNames });
  }

  private gauge(name: string, help: string, read: () => number): void {
    new Gauge({
      ...this.describe(name, help),
      collect() {
        this.set(read());
      },
    });
  }
}
