import type { Scene } from '../scene/scene.ts';
import type { Interceptor } from './interceptor.ts';
import type { KeyAction } from './key-arguments.ts';
import type { KeyDefinition } from './keys.ts';

export interface KeyInput {
  key: KeyDefinition;
  action: KeyAction;
  modifiers?: number;
  source: 'device' | 'api';
  /** Part of a text, which the middleware never intercepts. */
  isText?: boolean;
}

/** A feature's claim to keys, ahead of any page. */
export interface KeyHandler {
  /** The handler with the highest priority is asked first. */
  priority: number;
  /** Returns undefined for a key that the feature does not want. */
  handle?: (key: KeyDefinition, isRepeat: boolean) => Promise<void> | undefined;
  /** As `handle`, for each key that no `handle` has wanted, and for its release too. */
  beforeWindow?: (input: KeyInput, isRepeat: boolean) => Promise<void> | undefined;
  /** The names of real keys that must come through the router, and not straight to Chromium. */
  divertedKeys?: (scene: Scene) => readonly string[];
}

/** Resolves to false if no window has the focus. */
type Deliver = (input: KeyInput) => Promise<boolean>;

type Holder = { is: 'middleware'; name: string } | { is: 'handler' | 'window' };

/**
 * Gives each key to the first that wants it: the middleware, a key handler, or the focused window.
 */
export class KeyRouter {
  /** Who got each key that is held. Its repeats and its release go to the same receiver. */
  private readonly holders = new Map<string, Holder>();

  /** Of the keys that the shell gave to Chromium, the last that went down for the middleware. */
  private claimed?: string;

  constructor(
    private readonly interceptor: Interceptor,
    private readonly handlers: () => readonly KeyHandler[],
    private readonly deliver: Deliver,
  ) {}

  async route(input: KeyInput): Promise<boolean> {
    const { key, action, modifiers = 0, source } = input;
    const held = action === 'press' ? undefined : this.holders.get(key.key);
    const name = input.isText ? undefined : this.interceptor.nameOf(key.key);
    const repeat = held !== undefined;
    const mayBeTaken = held ? held.is === 'handler' : name === undefined && modifiers === 0;
    const taken = mayBeTaken && action !== 'up' ? this.offer(key, repeat) : undefined;
    const holder: Holder =
      held ??
      (name === undefined ? { is: taken ? 'handler' : 'window' } : { is: 'middleware', name });
    if (action === 'down') this.holders.set(key.key, holder);
    else this.holders.delete(key.key);

    if (holder.is === 'window')
      return this.offerLast(input, repeat)?.then(() => true) ?? this.deliver(input);
    if (holder.is === 'middleware') {
      if (action !== 'up')
        this.interceptor.publish({ key: holder.name, action: 'down', repeat, source });
      if (action !== 'down')
        this.interceptor.publish({ key: holder.name, action: 'up', repeat: false, source });
    }
    await taken;
    return true;
  }

  /** For a real key that the shell has already given to Chromium. True if no page is to have it. */
  claim(key: KeyDefinition, repeat: boolean): boolean {
    const name = this.interceptor.nameOf(key.key);
    if (!repeat) this.claimed = name;
    if (name === undefined) {
      const input: KeyInput = { key, action: 'down', source: 'device' };
      return (this.offer(key, repeat) ?? this.offerLast(input, repeat)) !== undefined;
    }
    // Chromium drops the release of a key whose repeat was refused, and the page would miss it.
    if (name !== this.claimed) return false;
    this.interceptor.publish({ key: name, action: 'down', repeat, source: 'device' });
    return true;
  }

  /** As `claim`, for the release of a key that went to a page. */
  claimRelease(key: KeyDefinition): boolean {
    return this.offerLast({ key, action: 'up', source: 'device' }, false) !== undefined;
  }

  private offerLast(input: KeyInput, isRepeat: boolean): Promise<void> | undefined {
    for (const { beforeWindow } of this.handlers()) {
      const taken = beforeWindow?.(input, isRepeat);
      if (taken) return taken;
    }
    return undefined;
  }

  private offer(key: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    for (const { handle } of this.handlers().toSorted((a, b) => b.priority - a.priority)) {
      const taken = handle?.(key, isRepeat);
      if (taken) return taken;
    }
    return undefined;
  }
}
