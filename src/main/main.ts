import { takeArguments } from './app/arguments.ts';
import { readWithLayers } from './app/config/layers/start.ts';
import * as features from './app/features.ts';
import { Lifetime } from './app/lifetime.ts';
import { Phases } from './app/phases.ts';
import { configureLog } from './base/log.ts';
import { StartError } from './base/start-error.ts';
import { RunState } from './core/state/run-state.ts';
import { untilFirstPagesShow } from './core/widgets/first-pages.ts';
import { joinDisplay } from './platform/compositor/display.ts';
import { joinSupervisor } from './platform/linux/supervisor-socket.ts';

async function start(lifetime: Lifetime): Promise<void> {
  const runDir = process.env.MULLION_RUN_DIR;
  if (!runDir) throw new StartError('The main process cannot run by itself: start bin/mullion.');
  const greeting = joinSupervisor(runDir);
  // Chromium starts even if our start fails, and would crash without a display.
  const display = joinDisplay(greeting);
  const args = takeArguments() ?? [];
  const { config, layers } = readWithLayers(args, runDir);
  configureLog(config.log);
  lifetime.rescue = layers?.rescue;

  const state = new RunState(runDir, config, greeting, layers?.hasGoneBack);
  const phases = new Phases({ features, args, config, layers, runDir, display, state, lifetime });
  const run = await phases.beforeReady();
  const core = await phases.connect(run);
  await phases.startAll(core);
  await phases.firstReconcile(core);
  phases.save(core);
  phases.open(core);
  lifetime.rescue = undefined;

  await untilFirstPagesShow(core.widgets);
}

/** Resolves once the start is over, and never if the start fails. */
export function run(): Promise<void> {
  const lifetime = new Lifetime();
  return new Promise((resolve) => {
    start(lifetime).then(resolve, (error: unknown) => lifetime.fail(error));
  });
}

/** What check-config.ts calls instead. */
export async function checkConfig(args: string[]): Promise<void> {
  await (await import('./app/config/check.ts')).checkConfig(takeArguments() ?? args);
}
