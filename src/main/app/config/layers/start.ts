// Chooses the layers that a main process starts with. It runs before Electron is ready, and so never waits.
import { URL_SOURCE } from '../../../../common/config-texts.ts';
import { messageOf } from '../../../../common/text.ts';
import { log } from '../../../base/log.ts';
import { readingAfresh } from '../../../base/read-once.ts';
import type { Feature } from '../../../core/feature.ts';
import type { Config } from '../../../core/settings.ts';
import { dataPath, type DataFolder } from '../../../core/storage/data-folder.ts';
import { tellSupervisor } from '../../../platform/linux/supervisor-socket.ts';
import * as features from '../../features.ts';
import { readConfig } from '../../options.ts';
import { isSame, layersOf, noteFailure, toReason, type State } from './state.ts';
import { keepForRestart, Store } from './store.ts';

/** A power cut is most likely chance, but a setting may hang the whole box. */
export const MAX_CUTS = 3;

export interface LayeredStart {
  store: Store;
  /** Whether the last main process had other layers. */
  hasGoneBack: boolean;
  noteLocked(data: DataFolder): void;
  /** Has a start that has failed made again with earlier layers, or none. False if it had none. */
  rescue: (error: unknown) => boolean;
}

function sourcesOf(config: Config): string[] {
  const all = Object.values<Feature>(features).flatMap((one) => one.configSources?.(config) ?? []);
  return all.toSorted((a, b) => Number(b === URL_SOURCE) - Number(a === URL_SOURCE));
}

/** Ends the trial that the last main process was in. */
function goBack(state: State, cause: string): void {
  const { trying, starting, kept, proved } = state;
  if (trying) {
    log(noteFailure(state, trying, kept, cause));
  } else if (!starting) {
    log(`The kept configuration is ignored, since the start has failed. ${cause}`);
    state.kept = state.proved = {};
  } else if (isSame(state, starting, kept)) {
    // Otherwise newer texts have been kept since, which get a start of their own.
    log(noteFailure(state, kept, proved, cause));
    state.kept = proved;
  }
}

/** The newest texts that are valid with the file as it is now. Undefined if not even the file is. */
function readNewest(args: string[], state: State): Config | undefined {
  const { kept, proved } = state;
  const allButOne = Object.keys(kept).map((source) => ({ ...kept, [source]: undefined }));
  state.starting = undefined;
  for (const texts of [kept, proved, ...allButOne, {}]) {
    try {
      const config = readingAfresh(() => readConfig(args, layersOf(state, texts)));
      if (texts !== kept) state.kept = state.proved = texts;
      if (!isSame(state, texts, state.proved)) state.starting = texts;
      state.needsRestart = [];
      return config;
    } catch (error) {
      if (texts === kept) log(`A kept text is ignored. ${messageOf(error)}`);
    }
  }
}

/** Returns whether the last main process has ended in a trial, or for the sake of its layers. */
function endLastTrial({ state, isInherited }: Store): boolean {
  const { trying, starting, restartCause } = state;
  const wasUnsettled = (trying ?? starting ?? restartCause) !== undefined;
  if (wasUnsettled && isInherited)
    goBack(state, restartCause ?? 'The browser has ended in the trial.');
  else if ((trying ?? starting) && ++state.cuts >= MAX_CUTS)
    goBack(state, `The box has gone down in the trial ${MAX_CUTS} times in a row.`);
  state.trying = state.restartCause = undefined;
  return wasUnsettled && isInherited;
}

export function readWithLayers(
  args: string[],
  runDir: string,
): { config: Config; layers?: LayeredStart } {
  let config = readConfig(args);
  const sources = sourcesOf(config);
  if (sources.length === 0) return { config };

  const store = new Store(
    runDir,
    config.storage.in_memory ? undefined : dataPath(config.storage),
    sources,
  );
  const { state } = store;
  // The copy that a restarted main process reads is from before the trial, unless that is of a start.
  const hasGoodCopy =
    store.isInherited && (!!state.trying || !(state.starting ?? state.restartCause));
  const hasGoneBack = endLastTrial(store);
  if (!hasGoodCopy) {
    config = readNewest(args, state) ?? config;
    keepForRestart(config);
  }
  store.save();

  const layers: LayeredStart = {
    store,
    hasGoneBack,
    noteLocked({ isTemporary }) {
      // What a failed start has taken away is written only once the start without it has done better.
      store.mayWriteDisk = !isTemporary && !hasGoneBack && state.starting !== undefined;
      store.save();
    },
    rescue(error) {
      if (!state.starting && isSame(state, state.kept, {})) return false;
      store.close();
      state.restartCause = toReason(messageOf(error));
      store.save();
      tellSupervisor('restart', 'browser', 'The start with the kept configuration has failed');
      return true;
    },
  };
  return { config, layers };
}
