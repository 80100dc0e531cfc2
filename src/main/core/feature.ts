import type { Check } from '../base/checks.ts';
import type { Sections } from '../base/setting.ts';
import type { Chromium } from '../platform/electron/chromium.ts';
import type { Core } from './core.ts';
import type { Running } from './hooks.ts';
import type { ConfigWith } from './settings.ts';

/**
 * A capability that plugs into the core. Tools read its settings without Electron, so the module
 * that defines it must not import Electron: see `lazily`.
 */
export interface Feature<Own extends Sections = Sections, Saved = unknown> {
  /** The feature's sections of the configuration. */
  settings?: Own;
  /** A transport gets its saved state back even when the scene is dropped, to keep its address. */
  isTransport?: boolean;
  /** Changes the configuration that has just been read, before anything uses it. */
  adjustConfig?(config: ConfigWith<Own>): void;
  /** The sources whose texts the feature offers to the `layers` hook. A later one wins. */
  configSources?(config: ConfigWith<Own>): string[];
  /**
   * For `mullion --check` and reloadConfig. `verify` throws what a start would throw about the
   * settings and the files that they name, on any box. It has no Electron, and changes nothing.
   */
  rules?: () => Promise<{
    verify(config: ConfigWith<Own>): void;
    /** What is valid but most likely a mistake, for `mullion --check` to warn of. */
    advise?(config: ConfigWith<Own>): string[];
  }>;
  /** For `mullion doctor --config`: does the box have what the settings ask for? It has no Electron. */
  check?(config: ConfigWith<Own>): Promise<Check[]>;
  beforeReady?(config: ConfigWith<Own>, chromium: Chromium, runDir: string): void;
  /** No window exists yet. `saved` is what `save` gave in the main process that has crashed. */
  start(
    core: Core,
    config: ConfigWith<Own>,
    saved?: Saved,
  ): Running<Saved> | Promise<Running<Saved>>;
}

/** Makes a feature's `start` from a module that is loaded only when the main process starts. */
export function lazily<Given extends unknown[], Result>(
  load: () => Promise<{ start: (...given: Given) => Result }>,
): (...given: Given) => Promise<Awaited<Result>> {
  return async (...given): Promise<Awaited<Result>> => await (await load()).start(...given);
}
