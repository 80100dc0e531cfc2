import { join } from 'node:path';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import { StateFile } from '../../base/state-file.ts';
import type { SavedHub } from '../events/hub.ts';
import { findWindow, type Scene } from '../scene/scene.ts';

/** All that the next main process needs to take over from this one. */
export interface SavedState {
  scene: Scene;
  /** By widget, the last URL that the middleware gave it. */
  homes: Record<number, string>;
  /** By the shell's token, the id of each program's window. */
  programs: Record<string, number>;
  hub: SavedHub;
  intercepted: { names: string[]; releases: boolean };
  /** By the feature's name. */
  features: Record<string, unknown>;
}

interface Urls {
  url: string;
  home: string;
}

/**
 * Keeps the state in the runtime directory, which a clean stop removes. Only this build reads it.
 * URLs may be megabytes long, so each widget's URLs have a file of their own.
 */
export class Journal {
  /** The code of the error that the last write has failed with, if it has. */
  fault?: string;
  private readonly state: StateFile;
  private readonly pages = new Map<number, { file: StateFile; urls?: Urls }>();
  private collect?: () => SavedState;
  private isPending = false;

  constructor(private readonly runDir: string) {
    this.state = new StateFile(join(runDir, 'state'));
  }

  read(): SavedState | undefined {
    if (this.state.text === '') return;
    const saved = JSON.parse(this.state.text) as Omit<SavedState, 'homes'>;
    const homes: SavedState['homes'] = {};
    const windows = saved.scene.windows.map((window) => {
      if (window.kind !== 'widget') return window;
      const { text } = this.pageOf(window.id).file;
      const { url = 'about:blank', home = url } = JSON.parse(text || '{}') as Partial<Urls>;
      homes[window.id] = home;
      return { ...window, url };
    });
    return { ...saved, homes, scene: { ...saved.scene, windows } };
  }

  keep(collect: () => SavedState): void {
    this.collect = collect;
    this.write();
  }

  /** Stops saving, so that closing the windows at exit is not recorded. */
  close(): void {
    this.collect = undefined;
  }

  /**
   * Writes after the change has been sent to Weston, so the write overlaps the wait for the answer.
   */
  readonly writeSoon = (): void => {
    if (!this.isPending) process.nextTick(this.write);
    this.isPending = true;
  };

  readonly write = (): void => {
    this.isPending = false;
    if (!this.collect) return;
    try {
      this.store(this.collect());
      this.fault = undefined;
    } catch (error) {
      if (this.fault === undefined)
        log(`The scene cannot be kept for a restart: ${messageOf(error)}`);
      this.fault = (error as NodeJS.ErrnoException).code ?? '';
    }
  };

  private store({ scene, homes, ...rest }: SavedState): void {
    const windows = scene.windows.map((window) => {
      if (window.kind !== 'widget') return window;
      const { id, url } = window;
      const [page, home = url] = [this.pageOf(id), homes[id]];
      if (page.urls?.url !== url || page.urls.home !== home)
        page.file.write(JSON.stringify({ url, home }));
      page.urls = { url, home };
      return { ...window, url: '', title: '' };
    });
    this.state.write(JSON.stringify({ ...rest, scene: { ...scene, windows } }));
    for (const [id, { file }] of this.pages) {
      if (findWindow(scene, id)) continue;
      file.remove();
      this.pages.delete(id);
    }
  }

  private pageOf(id: number): { file: StateFile; urls?: Urls } {
    const page = this.pages.get(id) ?? { file: new StateFile(join(this.runDir, `page-${id}`)) };
    this.pages.set(id, page);
    return page;
  }
}
