import { cpus } from 'node:os';
import * as z from 'zod';
import { DAY_MS } from '../../../base/setting.ts';
import type { Core } from '../../../core/core.ts';
import { findNamed } from '../../../core/scene/scene.ts';
import { processesOf } from '../../../platform/electron/processes.ts';
import { createGauge, memoryOfAll } from '../../../platform/linux/memory.ts';
import { stateOf } from '../../../platform/linux/process-state.ts';
import { findApp } from './applications.ts';
import { taking, type Operations } from './operation.ts';

export const MIN_PERIOD_MS = 500;

/** Each reading covers the time since the last. `cpu` is a fraction of all cores. */
type Meter = () => { cpu: number; bytes: number };

function deviceMeter(): Meter {
  const gauge = createGauge();
  let last = { busy: 0, all: 0 };
  return () => {
    const times = cpus().map((one) => one.times);
    const busy = times.reduce((sum, { user, nice, sys, irq }) => sum + user + nice + sys + irq, 0);
    const all = times.reduce((sum, { idle }) => sum + idle, busy);
    const cpu = (busy - last.busy) / (all - last.all);
    last = { busy, all };
    const { total, available } = gauge();
    return { cpu, bytes: total - available };
  };
}

/** Counts the processes of the app's page, its frames and its popups. */
function appMeter({ store, widgets }: Core, name: string): Meter {
  const cores = cpus().length;
  let last = { at: 0, cpuMs: new Map<number, number>() };
  return () => {
    const { id } = findNamed(store.scene, name) ?? {};
    const pages = widgets.all().filter((widget) => widget.id === id);
    const pids = [...new Set(pages.flatMap(processesOf))];
    const cpuMs = new Map(pids.map((pid) => [pid, stateOf(pid)?.cpuMs ?? 0]));
    const usedMs = [...cpuMs].reduce(
      (sum, [pid, now]) => sum + Math.max(0, now - (last.cpuMs.get(pid) ?? 0)),
      0,
    );
    const cpu = usedMs / (performance.now() - last.at) / cores;
    last = { at: performance.now(), cpuMs };
    return { cpu, bytes: memoryOfAll(pids) };
  };
}

/** `publish` takes a topic after `dab/ID/`. There is one timer for the box, and one for each app. */
export function telemetryOperations(
  core: Core,
  publish: (topic: string, message: object) => void,
): Operations {
  const timers = new Map<string, NodeJS.Timeout>();

  function stop(topic: string): void {
    clearInterval(timers.get(topic.toLowerCase()));
    timers.delete(topic.toLowerCase());
  }

  function start(topic: string, meter: Meter, wantedMs: number): { duration: number } {
    const duration = Math.min(Math.max(Math.round(wantedMs), MIN_PERIOD_MS), DAY_MS);
    const report = (): void => {
      const [{ cpu, bytes }, timestamp] = [meter(), Date.now()];
      const percent = Math.round(1000 * Math.min(cpu || 0, 1)) / 10;
      publish(topic, { timestamp, metric: 'cpu', value: percent });
      publish(topic, { timestamp, metric: 'memory', value: Math.round(bytes / 1024) });
    };
    stop(topic);
    meter();
    timers.set(topic.toLowerCase(), setInterval(report, duration));
    return { duration };
  }

  const [appId, duration] = [z.string(), z.number().positive('must be more than 0')];
  const [ofDevice, ofApps] = ['device-telemetry/metrics', 'app-telemetry/metrics/'];
  return {
    'device-telemetry/start': taking({ duration }, (request) =>
      start(ofDevice, deviceMeter(), request.duration),
    ),
    'device-telemetry/stop': () => stop(ofDevice),
    'app-telemetry/start': taking({ appId, duration }, (request) => {
      const { name } = findApp(core, request.appId);
      return start(ofApps + request.appId, appMeter(core, name), request.duration);
    }),
    'app-telemetry/stop': taking({ appId }, (request) => {
      const topic = ofApps + request.appId;
      // The app may have left the configuration since its telemetry began.
      if (!timers.has(topic.toLowerCase())) findApp(core, request.appId);
      stop(topic);
    }),
  };
}
