import { EventEmitter } from 'node:events';
import type { CastSource } from '../../../common/events.ts';
import { quote } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import type { EventHub } from '../../core/events/hub.ts';
import { removeWindow } from '../../core/scene/changes.ts';
import type { SceneStore } from '../../core/scene/store.ts';
import type { Report } from './helper.ts';

export type CastState =
  /** Off, starting, or locked. */
  | { is: 'away' }
  | { is: 'ready' }
  /** The source waits for the viewer's answer. */
  | { is: 'asking'; source: CastSource }
  /** The PIN is empty once it was entered, or if none is needed. */
  | { is: 'connecting'; source: CastSource; pin: string }
  | { is: 'casting'; source: CastSource; id: number };

/** Follows the helper's reports and its window, and publishes an event for each step. */
export class Progress extends EventEmitter<{ changed: [state: CastState]; sourceGone: [] }> {
  /** Tells one cast from the next. */
  endings = 0;

  private current: CastState = { is: 'away' };
  private hasPicture = false;
  private helperPid?: number;

  constructor(
    private readonly store: SceneStore,
    private readonly events: EventHub,
    private readonly name: string,
  ) {
    super();
  }

  get state(): CastState {
    return this.current;
  }

  get source(): CastSource | undefined {
    return 'source' in this.current ? this.current.source : undefined;
  }

  handleReport({ kind, data, source }: Report, helperPid: number | undefined): void {
    this.helperPid = helperPid;
    if (kind === 'ready') {
      this.enter({ is: 'ready' });
      this.events.publish('WIDI_EV_READY', '', { name: this.name });
    } else if (kind === 'connecting' && source) {
      this.enter({ is: 'connecting', source, pin: data });
      this.events.publish('WIDI_EV_CONNECTING', data, source);
    } else if (kind === 'asking' && source) {
      this.enter({ is: 'asking', source });
      this.events.publish('WIDI_EV_CONNECTING', '', { ...source, asking: true });
    } else if (kind === 'refused' && source) {
      log(`The Miracast source ${quote(source.source)} (${source.address}) was refused. ${data}`);
      this.events.publish('WIDI_EV_CONNECTION_FAIL', data, source);
    } else if (kind === 'playing') {
      this.hasPicture = true;
      this.connectIfShown();
    } else if (kind === 'silent') {
      log(`The cast has no sound. ${data}`);
    } else if (kind === 'software') {
      log(`The hardware decoder has failed, and the cast goes on in software. ${data}`);
    } else if (kind === 'disconnected' || kind === 'failed') {
      this.end(kind === 'failed' ? data : undefined);
    }
  }

  /** Ends the cast or the pairing. Without a cause, that was intended, and is no failure. */
  end(cause?: string): void {
    const { source } = this;
    const id = this.findWindow();
    this.endings++;
    this.hasPicture = false;
    this.enter({ is: 'away' });
    // The compositor may report that the window has gone only after the middleware's next call.
    if (id !== undefined) this.store.changeIfOpen(id, (scene) => removeWindow(scene, id));
    if (cause !== undefined) this.events.publish('WIDI_EV_CONNECTION_FAIL', cause, source ?? {});
    else if (source) this.events.publish('WIDI_EV_DISCONNECTED', '', source);
    this.emit('sourceGone');
  }

  private findWindow(): number | undefined {
    const { windows } = this.store.scene;
    return windows.find((window) => window.kind === 'program' && window.pid === this.helperPid)?.id;
  }

  readonly connectIfShown = (): void => {
    const id = this.findWindow();
    if (this.current.is !== 'connecting' || !this.hasPicture || id === undefined) return;
    const { source } = this.current;
    this.enter({ is: 'casting', source, id });
    this.events.publish('WIDI_EV_CONNECTION', '', { ...source, id });
  };

  private enter(state: CastState): void {
    this.current = state;
    this.emit('changed', state);
  }
}
