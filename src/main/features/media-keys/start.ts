import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { isPreview, MEDIA_KEYS, SEEK_REPEAT_MS, type Action } from '../../../common/media-keys.ts';
import { Sequence } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { KeyInput } from '../../core/input/key-router.ts';
import { findProgram, findWidget, findWindow, focusOf, isShown } from '../../core/scene/scene.ts';
import type { ConfigWith } from '../../core/settings.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { choose, type Surveyed } from './choose.ts';
import { MediaFrame } from './media-frame.ts';
import { Presses } from './presses.ts';
import type { settings } from './settings.ts';

/** With more frames that have media, a widget's oldest gets no more keys. */
const MAX_FRAMES = 64;
/** Keys are dropped while this many wait for a busy frame. */
const MAX_WAITING = 16;

const QUERY = z.object({
  is: z.literal('media-key'),
  key: z.string(),
  step: z.enum(['seen', 'taken', 'unhandled']),
  at: z.number(),
});

class MediaKeys {
  private readonly frames = new Set<MediaFrame>();
  private readonly presses = new Presses();
  private readonly sequence = new Sequence();
  /** When each key that is held last counted. */
  private readonly held = new Map<string, number>();
  private waiting = 0;

  constructor(private readonly core: Core) {
    core.frameMessages.onQuery(Ipc.REMOTE_QUERY, QUERY, (query, { widget }) => {
      this.presses.handleQuery(query, widget.id);
    });
    core.frameMessages.onMessage(Ipc.MEDIA_FRAME, z.literal(true), (_message, { widget, port }) => {
      if (!port) return;
      const others = [...this.frames].filter((other) => other.widget === widget);
      if (others.length >= MAX_FRAMES) others[0]?.close();
      const frame: MediaFrame = new MediaFrame(widget, port, () => this.frames.delete(frame));
      this.frames.add(frame);
    });
  }

  readonly follow = async (input: KeyInput, delivered: Promise<unknown>): Promise<boolean> => {
    const { store, widgets } = this.core;
    const wanted = MEDIA_KEYS.get(input.key.key);
    if (!wanted) return false;
    const [id, counts] = [focusOf(store.scene), this.counts(input, wanted)];
    if (input.action === 'up' || input.modifiers || findProgram(store.scene, id)) return false;
    if (findWidget(store.scene, id)?.tvApp) return false;

    let done = Promise.resolve(false);
    const press = this.presses.add(id, input.key.key, (leftAt) => {
      if (counts) done = this.queue(wanted, id, leftAt);
    });
    await delivered;
    // No frame has seen the key if nothing has the focus, or if the focused frame runs no scripts.
    if (!press.isSeen && !widgets.withKeys(id)?.window.devTools.isLate) press.settle(Date.now());
    return done;
  };

  /** It takes its turn with the keys, since a frame is asked one thing at a time. */
  readonly playsMedia = async (widget: Widget): Promise<boolean> => {
    const surveys = await this.sequence.run(() => this.survey((id) => id === widget.id));
    return surveys.some(({ candidate }) => candidate?.isPlaying && !isPreview(candidate));
  };

  /** Of a key that is held, only a seek repeats. */
  private counts({ key: { key }, action, source }: KeyInput, wanted: string): boolean {
    const last = action === 'press' ? undefined : this.held.get(key);
    const now = performance.now();
    const counts =
      last === undefined ||
      (wanted.startsWith('seek') && (source === 'api' || now - last >= SEEK_REPEAT_MS));
    if (action !== 'down') this.held.delete(key);
    else if (counts) this.held.set(key, now);
    return counts;
  }

  private async queue(...key: Parameters<MediaKeys['drive']>): Promise<boolean> {
    if (this.frames.size === 0 || this.waiting >= MAX_WAITING) return false;
    this.waiting++;
    return this.sequence.run(() => this.drive(...key)).finally(() => this.waiting--);
  }

  private async drive(
    wanted: Action | 'toggle',
    focus: number | undefined,
    leftAt: number,
  ): Promise<boolean> {
    const { scene } = this.core.store;
    const own = await this.survey((id) => id === focus);
    // The page's listener has driven a video itself, which may be in another of its frames.
    if (own.some(({ usedAt }) => usedAt >= leftAt)) return false;
    let choice = choose(wanted, own);
    if (!choice || choice.isWeak) {
      const others = await this.survey(
        (id) => id !== focus && isShown(scene, findWindow(scene, id)),
      );
      const other = choose(wanted, others);
      if (!choice || other?.isWeak === false) choice = other;
    }
    await choice?.frame.source.ask({ is: 'act', action: choice.action });
    return choice !== undefined;
  }

  private async survey(
    admits: (id: number) => boolean,
  ): Promise<(Surveyed & { source: MediaFrame })[]> {
    const answers = [...this.frames]
      .filter(({ widget }) => admits(widget.id))
      .map(async (source) => {
        const survey = await source.ask({ is: 'survey' });
        // What plays beneath a popup can be paused, but nothing is started there.
        if (source.widget.page.isCovered && !survey?.candidate?.isPlaying) return [];
        return survey ? [{ ...survey, widget: source.widget.id, source }] : [];
      });
    return (await Promise.all(answers)).flat();
  }
}

export function start(core: Core, config: ConfigWith<typeof settings>): Running {
  const { follow, playsMedia } = new MediaKeys(core);
  return {
    preloadSettings: { mediaKeys: true },
    onKeyToWindow: config.input.media_keys ? follow : undefined,
    playsMedia,
  };
}
