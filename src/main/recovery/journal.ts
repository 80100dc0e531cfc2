import { join } from 'node:path';
import { messageOf } from '../../common/text.ts';
import type { SavedHub } from '../events/hub.ts';
import { log } from '../log.ts';
import type { Scene, SceneWindow } from '../scene/scene.ts';
import { StateFile } from './state-file.ts';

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

export interface Collected extends Omit<Saved, 'homes'> {
  homeOf: (id: number) => string | undefined;
}

/** As it is written. */
type Entry = [Omit<Saved, 'scene' | 'homes'>, Omit<Scene, 'windows'>, SceneWindow[]];

interface Urls {
  url: string;
  home: string;
}

/**
 * Keeps that in the run's folder, which a clean stop removes and the next start does not look in.
 * Only this build reads it. URLs may be megabytes long, so each widget's are written apart.
 */
export class Journal {
  private readonly state: StateFile;
  private readonly pages = new Map<number, { file: StateFile; urls?: Urls }>();
  private collect?: () => Collected;
  private readonly texts = new WeakMap<SceneWindow, string>();
  private stored?: { scene: Scene; others: string };
  private isPending = false;
  private hasFailed = false;

  constructor(private readonly runDir: string) {
    this.state = new StateFile(join(runDir, 'state'));
  }

  read(): Saved | undefined {
    if (this.state.text === '') return;
    const [rest, scene, bare] = JSON.parse(this.state.text) as Entry;
    const homes: Saved['homes'] = {};
    const windows = bare.map((window) => {
      if (window.kind !== 'widget') return window;
      const { text } = this.pageOf(window.id).file;
      const { url = 'about:blank', home = url } = JSON.parse(text || '{}') as Partial<Urls>;
      homes[window.id] = home;
      return { ...window, url };
    });
    return { ...rest, homes, scene: { ...scene, windows } };
  }

  keep(collect: () => Collected): void {
    this.collect = collect;
    this.write();
  }

  /** What is taken apart on the way out is no change to keep. */
  close(): void {
    this.collect = undefined;
  }

  /** After the change has left for Weston, and so while its answer is awaited. */
  readonly writeSoon = (): void => {
    if (!this.isPending) process.nextTick(this.write);
    this.isPending = true;
  };

  readonly write = (): void => {
    this.isPending = false;
    if (!this.collect) return;
    try {
      this.store(this.collect());
      this.hasFailed = false;
    } catch (error) {
      if (!this.hasFailed) log(`The scene cannot be kept for a restart: ${messageOf(error)}`);
      this.hasFailed = true;
    }
  };

  private store({ scene, homeOf, ...rest }: Collected): void {
    const widgets = scene.windows.filter(({ kind }) => kind === 'widget');
    for (const { id, url } of widgets) {
      const [page, home = url] = [this.pageOf(id), homeOf(id)];
      if (page.urls?.url === url && page.urls.home === home) continue;
      page.file.write(JSON.stringify({ url, home }));
      page.urls = { url, home };
    }
    const others = JSON.stringify(rest);
    if (scene === this.stored?.scene && others === this.stored.others) return;
    const { windows, ...withoutWindows } = scene;
    this.state.write(
      `[${others},${JSON.stringify(withoutWindows)},[${windows.map(this.textOf).join()}]]`,
    );
    this.stored = { scene, others };

    if (this.pages.size === widgets.length) return;
    for (const [id, { file }] of this.pages) {
      if (widgets.some((window) => window.id === id)) continue;
      file.remove();
      this.pages.delete(id);
    }
  }

  /** A change leaves most windows as the objects that they were. */
  private readonly textOf = (window: SceneWindow): string => {
    let text = this.texts.get(window);
    if (text !== undefined) return text;
    text = JSON.stringify(window.kind === 'widget' ? { ...window, url: '', title: '' } : window);
    this.texts.set(window, text);
    return text;
  };

  private pageOf(id: number): { file: StateFile; urls?: Urls } {
    const page = this.pages.get(id) ?? { file: new StateFile(join(this.runDir, `page-${id}`)) };
    this.pages.set(id, page);
    return page;
  }
}
