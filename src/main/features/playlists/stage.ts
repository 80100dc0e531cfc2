import { EventEmitter, once } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { endsWithinSteps } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import { update } from '../../core/scene/edit.ts';
import { findWidget, type Scene } from '../../core/scene/scene.ts';
import { BLANK } from '../../core/widgets/page.ts';
import type { Content, Playlist } from './playlists.ts';
import * as scenes from './scene.ts';
import { Slide } from './slide.ts';

/** A fade that the shell has not reported this long after its end is taken as over. */
const LATE_FADE_MS = 6000;

export interface SavedStage {
  front: number;
  opacity: number;
}

/** A playlist's place on the screen, and its widgets. `deleted` follows a deleteWidget of the front. */
export class Stage extends EventEmitter<{ changed: []; deleted: [] }> {
  /** The widget that has the playlist's name, or 0 while the playlist is closed. */
  front = 0;
  /** What the front has while it shows something. A call may have changed it. */
  private opacity = 255;
  private isEmpty = true;
  private readonly slides = new Set<Slide>();

  constructor(
    private readonly core: Core,
    private playlist: Playlist,
    saved?: SavedStage,
  ) {
    super();
    this.opacity = saved?.opacity ?? this.opacity;
    if (saved && findWidget(core.store.scene, saved.front)) this.front = saved.front;
  }

  /** Whether limits.widgets allows one more. */
  get hasRoom(): boolean {
    const { store, config } = this.core;
    const own = store.scene.windows.filter(({ kind }) => kind !== 'program');
    return own.length < config.limits.widgets;
  }

  save(): SavedStage {
    const widget = this.isEmpty ? undefined : findWidget(this.core.store.scene, this.front);
    return { front: this.front, opacity: widget?.opacity ?? this.opacity };
  }

  open(): void {
    const { store, widgets } = this.core;
    if (this.front === 0) {
      void store.change((scene) => {
        this.front = scene.nextId;
        return scenes.addFront(scene, this.playlist);
      });
    }
    const page = widgets.find(this.front)?.page;
    if (page && this.isEmpty) page.home = BLANK;
  }

  load(content: Content): Slide {
    const slide = new Slide(this.core, content, {
      timeoutMs: this.playlist.load_timeout_ms,
      add: (scene, loaded) => scenes.addWaiting(scene, this.playlist, loaded, this.front),
      rehearse: (scene, id) => scenes.rehearse(scene, id, this.front),
      onChange: () => this.emit('changed'),
    });
    this.slides.add(slide);
    return slide;
  }

  /** Does nothing to a slide whose widget has become the empty front. */
  drop(slide: Slide): void {
    if (this.slides.delete(slide)) slide.close();
  }

  /**
   * Brings a slide that is ready to the front, and calls `onSeen` as it appears. Resolves once it
   * covers the old one, which is then the caller's to rest or drop.
   */
  async show(slide: Slide, onSeen: () => void): Promise<void> {
    const { store, animations } = this.core;
    const { id } = slide;
    const { front: old, isEmpty } = this;
    const { opacity } = this.save();
    const isSolid = opacity === 255 && (slide.content.background ?? 'ff').endsWith('ff');
    const motion = animations.motionFor(this.playlist.fade_ms, 'linear');
    this.front = id;
    this.isEmpty = false;
    // Only the upper of two solid ones fades, or else the fade would darken halfway. So it would
    // with a player's window above, whose picture and black ground are blended one by one.
    const isBelow = isSolid && !isEmpty && scenes.hasPlayer(store.scene, id);
    const oldStays = isSolid && !isBelow && motion !== undefined;
    void store.change((scene) => {
      const next = scenes.succeed(scene, id, old, isBelow ? 'below' : 'above');
      return isBelow ? update(next, id, { opacity }) : next;
    });
    const reveal = (scene: Scene): Scene =>
      update(oldStays ? scene : update(scene, old, { opacity: 0 }), id, { opacity });
    await store.change(reveal, { named: new Map(), motion });
    slide.begin();
    onSeen();
    if (motion) await this.untilStill(isBelow ? old : id, motion.durationMs + LATE_FADE_MS);
    if (isEmpty) await store.change((scene) => scenes.removeIfOpen(scene, old));
  }

  /** Shows nothing. The front's widget stays, so that the next item comes in the same place. */
  empty(): void {
    const { store, widgets } = this.core;
    const widget = widgets.find(this.front);
    if (this.isEmpty || !widget) return;
    this.opacity = this.save().opacity;
    this.isEmpty = true;
    for (const slide of this.slides) if (slide.id === widget.id) this.forget(slide);
    widget.stack.bottom.page.home = BLANK;
    void store
      .change((scene) => scenes.emptyFront(scene, widget.id))
      .then(() => widgets.find(widget.id) === widget && widgets.loadInBottom(widget, BLANK));
  }

  /** Closes every widget but the front. */
  dropOthers(): void {
    for (const slide of this.slides) if (slide.id !== this.front) this.drop(slide);
  }

  close(): void {
    const { front } = this;
    this.front = 0;
    this.isEmpty = true;
    for (const slide of this.slides) this.drop(slide);
    void this.core.store.change((scene) => scenes.removeIfOpen(scene, front));
  }

  configure(next: Playlist): void {
    const { playlist: old, front } = this;
    this.playlist = next;
    this.core.store.changeIfOpen(front, (scene) => scenes.changePlace(scene, front, old, next));
  }

  /** Call it for each change of the scene. */
  follow(scene: Scene, previous: Scene): void {
    const { store } = this.core;
    const { front, playlist } = this;
    const lost = findWidget(scene, front) ? undefined : findWidget(previous, front);
    if (!lost) {
      if (!isDeepStrictEqual(scene.screen, previous.screen))
        store.changeIfOpen(front, (now) =>
          scenes.followScreen(now, front, playlist, previous.screen),
        );
      return;
    }
    // After deleteWidget the window still exists here. A page that closes itself takes it along.
    if (!this.core.widgets.find(front)?.window.contents.isDestroyed()) {
      this.close();
      this.emit('deleted');
      return;
    }
    this.isEmpty = true;
    void store.change((now) => {
      this.front = now.nextId;
      return scenes.takePlaceOf(scenes.addFront(now, playlist), this.front, lost, previous);
    });
  }

  private forget(slide: Slide): void {
    this.slides.delete(slide);
    slide.abandon();
  }

  private async untilStill(id: number, limitMs: number): Promise<void> {
    const { animations } = this.core;
    const over = new AbortController();
    const watch = async (): Promise<void> => {
      while (animations.isMoving(id)) await once(animations, 'done', { signal: over.signal });
    };
    await endsWithinSteps(watch(), limitMs);
    over.abort();
  }
}
