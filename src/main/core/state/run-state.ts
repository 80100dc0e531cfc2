import { log } from '../../base/log.ts';
import type { Greeting } from '../../platform/linux/supervisor-socket.ts';
import type { Scene, SceneWindow } from '../scene/scene.ts';
import type { Config } from '../settings.ts';
import { Counters } from './counters.ts';
import { Journal, type SavedState } from './journal.ts';
import { Supervisor } from './supervisor.ts';

/** What the earlier main processes of this run have left in the runtime directory. */
export class RunState {
  readonly supervisor: Supervisor;
  readonly counters: Counters;
  readonly journal: Journal;
  /** Undefined for the first main process. */
  readonly saved?: SavedState;
  /** False without a saved scene, and for one that seems to cause the crashes. */
  readonly restoresScene: boolean;

  /** `dropsScene` is for a scene that was made from another configuration. */
  constructor(runDir: string, config: Config, greeting: Greeting, dropsScene = false) {
    this.supervisor = new Supervisor(greeting, config);
    this.counters = new Counters(runDir);
    this.journal = new Journal(runDir);
    this.saved = this.journal.read();
    const { failures } = this.supervisor;
    const isSuspect = failures > config.recovery.restores;
    this.restoresScene = this.saved !== undefined && !isSuspect && !dropsScene;
    if (this.saved && isSuspect)
      log(`The scene is dropped, since the browser has ended ${failures} times in a row.`, 'error');
  }

  /** No window's id is ever given twice. */
  firstScene(empty: Scene): Scene {
    const first = this.saved && this.restoresScene ? survivingScene(this.saved.scene) : empty;
    return { ...first, nextId: Math.max(first.nextId, this.counters.last('window') + 1) };
  }
}

/** Dialogs, errors, the active text field and videos each belong to a page that has gone. */
function survivingScene(scene: Scene): Scene {
  const windows = scene.windows.flatMap((window): SceneWindow[] => {
    if (window.kind === 'widget')
      return [{ ...window, hasDialog: undefined, error: undefined, keptPicture: undefined }];
    if (window.kind === 'program') return [{ ...window, attachment: undefined }];
    return window.isTransient ? [] : [window];
  });
  return { ...scene, windows, aside: {}, activeField: undefined };
}
