import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { HELD_OK_STEPS } from '../../../common/remote-messages.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { KeyInput } from '../../core/input/key-router.ts';
import type { ConfigWith } from '../../core/settings.ts';
import { rectangle } from '../../core/widgets/shapes.ts';
import { EdgeScroller } from './edge-scroller.ts';
import { Hold } from './hold.ts';
import { canPointIn, Pointer } from './pointer.ts';
import type { settings } from './settings.ts';

const ENDING_KEYS = ['BrowserBack', 'GoBack', 'Escape'];
/** Chromium would show neither the releases of keys that it is refused, nor two that are held. */
const DIVERTED_KEYS = ['Enter', 'ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];

const QUERY = z.discriminatedUnion('is', [
  z.object({ is: z.literal('held-ok'), step: z.enum(HELD_OK_STEPS), box: rectangle.optional() }),
  z.object({ is: z.literal('wheel'), at: rectangle.optional() }),
  z.object({ is: z.literal('list-opens') }),
]);

/** Starts and ends the pointer, and gives it its keys. */
class PointerMode {
  private pointer?: Pointer;
  private ended = Promise.resolve();
  private readonly hold: Hold;
  /** The keys that went down for the pointer. No page gets the rest of them, even after the end. */
  private readonly taken = new Set<string>();
  private lastDown?: string;

  constructor(
    private readonly core: Core,
    holdMs: number,
  ) {
    const scroller = new EdgeScroller(core);
    this.hold = new Hold(core, holdMs, (id, focus) => {
      this.setPointer(
        new Pointer(
          core,
          scroller,
          id,
          this.ended.then(() => focus),
        ),
      );
    });
    core.frameMessages.onQuery(Ipc.REMOTE_QUERY, QUERY, (query, from) => {
      if (query.is === 'held-ok') return this.hold.answer(query, from);
      if (query.is === 'wheel') scroller.answer(query, from);
      else if (from.widget.id === this.pointer?.id) this.end();
      return true;
    });
    core.store.on('changed', () => this.endIfAbandoned());
    // Otherwise nothing would end the pointer for a middleware that intercepts back.
    core.interceptor.on('taken', (name) => {
      if (ENDING_KEYS.includes(name)) this.end();
    });
  }

  readonly divertedKeys = (): string[] => (this.pointer ? DIVERTED_KEYS : []);

  readonly handleKey = (input: KeyInput, isHeld: boolean): Promise<void> | undefined => {
    const { action, source } = input;
    const { key } = input.key;
    // Only the last key repeats. A caller that sends an earlier one again has lost its release.
    const isRepeat = isHeld && action === 'down' && (source === 'device' || key === this.lastDown);
    if (action !== 'up') this.lastDown = key;
    this.endIfAbandoned();

    const wasTaken = (isRepeat || action === 'up') && this.taken.has(key);
    const taken = this.offer(input, isRepeat) ?? (wasTaken ? Promise.resolve() : undefined);
    if (taken && action === 'down') this.taken.add(key);
    else this.taken.delete(key);
    return taken;
  };

  readonly end = (): void => {
    if (!this.pointer) return;
    this.ended = this.pointer.end();
    this.setPointer(undefined);
  };

  private offer(input: KeyInput, isRepeat: boolean): Promise<void> | undefined {
    const { key, action, modifiers } = input;
    const { pointer } = this;
    if (!pointer) return this.hold.handleKey(input, isRepeat);
    if (action !== 'up' && (modifiers || key.isTyped)) return;
    if (!ENDING_KEYS.includes(key.key) || action === 'up')
      return pointer.handleKey(key.key, action, isRepeat);
    this.end();
    return this.ended;
  }

  private endIfAbandoned(): void {
    if (this.pointer && !canPointIn(this.core, this.pointer.id)) this.end();
  }

  private setPointer(pointer: Pointer | undefined): void {
    this.pointer = pointer;
    // The keys that are diverted follow a change of the scene, and nothing else.
    void this.core.store.change((scene) => scene);
  }
}

export function start(core: Core, config: ConfigWith<typeof settings>): Running {
  if (config.input.pointer_hold_ms === 0) return {};
  const { handleKey, divertedKeys, end } = new PointerMode(core, config.input.pointer_hold_ms);
  return {
    preloadSettings: { pointer: true },
    keyHandlers: [{ priority: 0, beforeWindow: handleKey, divertedKeys }],
    close: end,
  };
}
