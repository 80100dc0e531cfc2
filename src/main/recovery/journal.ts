import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../common/text.ts';
import type { SavedHub } from '../events/hub.ts';
import { log } from '../log.ts';
import type { Scene } from '../scene/scene.ts';
import { Slot } from './slot.ts';

/** All that the next browser needs to take this one's place. */
export interface Saved {
  /** With the port that was taken, if any would do. */
  endpoint: string;
  scene: Scene;
  /** By widget, the last URL that the middleware gave it. */
  homes: Record<number, string>;
  /** The shell's token for each program's window. */
  programs: Record<string, number>;
  hub: SavedHub;
  intercepted: { names: string[]; releases: boolean };
  keyboard: { enabled: boolean; recenter: boolean };
  isMiracastOn: boolean;
}

interface Urls {
  url: string;
  home: string;
}

/**
 * Keeps that in the run's folder, which a clean stop removes and the next start does not look in.
 * Only this build reads it. URLs may be megabytes long, so each widget's are written apart.
 */
export class Journal {
  private readonly state: Slot;
  private readonly pages = new Map<number, { slot: Slot; urls?: Urls }>();
  private collect?: () => Saved;
  private pending?: NodeJS.Immediate;
  private hasFailed = false;

  constructor(private readonly runDir: string) {
    this.state = new Slot(join(runDir, 'state'));
  }

  read(): Saved | undefined {
    if (this.state.text === '') return;
    const saved = JSON.parse(this.state.text) as Saved;
    const windows = saved.scene.windows.map((window) => {
      const { text } = this.pageOf(window.id).slot;
      if (window.kind !== 'widget') return window;
      const { url = 'about:blank', home = url } = JSON.parse(text || '{}') as Partial<Urls>;
      saved.homes[window.id] = home;
      return { ...window, url };
    });
    return { ...saved, scene: { ...saved.scene, windows } };
  }

  keep(collect: () => Saved): void {
    this.collect = collect;
    this.write();
  }

  /** What is taken apart on the way out is no change to keep. */
  close(): void {
    this.collect = undefined;
  }

  readonly writeSoon = (): void => {
    this.pending ??= setImmediate(this.write);
  };

  readonly write = (): void => {
    clearImmediate(this.pending);
    this.pending = undefined;
    if (!this.collect) return;
    try {
      this.store(this.collect());
      this.hasFailed = false;
    } catch (error) {
      if (!this.hasFailed) log(`The scene cannot be kept for a restart: ${messageOf(error)}`);
      this.hasFailed = true;
    }
  };

  private store({ scene, homes, ...rest }: Saved): void {
    const windows = scene.windows.map((window) => {
      if (window.kind !== 'widget') return window;
      const { id, url } = window;
      const [page, home = url] = [this.pageOf(id), homes[id]];
      if (page.urls?.url !== url || page.urls.home !== home)
        page.slot.write(JSON.stringify({ url, home }));
      page.urls = { url, home };
      return { ...window, url: '', title: '' };
    });
    this.state.write(JSON.stringify({ ...rest, scene: { ...scene, windows }, homes: {} }));
    for (const [id, { slot }] of this.pages) {
      if (windows.some((window) => window.id === id)) continue;
      for (const path of slot.paths) rmSync(path, { force: true });
      this.pages.delete(id);
    }
  }

  private pageOf(id: number): { slot: Slot; urls?: Urls } {
    const page = this.pages.get(id) ?? { slot: new Slot(join(this.runDir, `page-${id}`)) };
    this.pages.set(id, page);
    return page;
  }
}
