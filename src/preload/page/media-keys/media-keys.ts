// One frame's part in the media keys. The main process chooses the frame that acts on a key.
import {
  ACTIONS,
  bestOf,
  MEDIA_KEYS,
  SEEK_STEP_S,
  type Action,
  type MediaCommand,
  type Survey,
} from '../../../common/media-keys.ts';
import type { Host, MediaPort } from '../host.ts';
import { afterListeners } from '../remote/own-handling.ts';
import type { Claims } from '../video/claims.ts';
import { barOf } from '../video/controls/bar.ts';
import { cycleTracks } from '../video/controls/tracks.ts';
import { lastUseOf, Transport, withoutUse } from '../video/controls/transport.ts';
import { Candidates, isSoundEffect } from './candidates.ts';

export type ActionHandler = (seekOffset: number | undefined) => void;

export class MediaKeys {
  private readonly handlers = new Map<Action, ActionHandler>();
  private readonly candidates: Candidates;
  private port?: MediaPort;
  /** The last survey's candidate. */
  private target?: WeakRef<HTMLMediaElement>;

  constructor(
    private readonly host: Host,
    private readonly claims: Claims,
  ) {
    this.candidates = new Candidates(claims);
  }

  track(media: HTMLMediaElement): void {
    if (this.connect()) this.candidates.track(media);
  }

  readonly setHandler = (name: string, handler: ActionHandler | undefined): void => {
    const action = ACTIONS.find((known) => known === name);
    if (!action || !this.connect()) return;
    if (handler) this.handlers.set(action, handler);
    else this.handlers.delete(action);
  };

  readonly handleKeyDown = (event: KeyboardEvent): void => {
    const { key, isTrusted } = event;
    if (!isTrusted || !MEDIA_KEYS.has(key) || !this.host.openMediaPort) return;
    const query = { is: 'media-key', key, at: Date.now() } as const;
    const modes = this.trackModes();
    this.host.remote.ask({ ...query, step: 'seen' });
    afterListeners(event, (handling) => {
      const isTaken = handling === 'prevented' || this.trackModes() !== modes;
      this.host.remote.ask({ ...query, step: isTaken ? 'taken' : 'unhandled' });
    });
  };

  /** A page that switches subtitles in its listener has taken the key too. */
  private trackModes(): string {
    const tracks = this.claims.all().flatMap((media) => [...media.textTracks]);
    return tracks.map(({ mode }) => mode).join();
  }

  /** Returns false in a build without the media keys. */
  private connect(): boolean {
    if (this.port) return true;
    this.port = this.host.openMediaPort?.(this.handleCommand);
    // A frame without a preload has its port in the parent, which outlives it.
    if (this.port) addEventListener('pagehide', this.disconnect, true);
    return this.port !== undefined;
  }

  private readonly disconnect = ({ isTrusted }: Event): void => {
    if (!isTrusted) return;
    this.port?.close();
    this.port = undefined;
  };

  private readonly handleCommand = async (command: MediaCommand): Promise<Survey> => {
    if (command.is === 'act') withoutUse(() => this.act(command.action));
    const best = command.is === 'survey' ? bestOf(await this.candidates.list()) : undefined;
    this.target = best && new WeakRef(best.media);
    const uses = this.claims
      .all()
      .map((media) => (isSoundEffect(media) ? 0 : (lastUseOf(media)?.at ?? 0)));
    return {
      candidate: best?.candidate,
      usedAt: uses.reduce((last, at) => Math.max(last, at), 0),
      handlers: [...this.handlers.keys()],
      saysPlaying: navigator.mediaSession.playbackState === 'playing',
      isTop: window === top,
    };
  };

  private act(action: Action): void {
    const [handler, media] = [this.handlers.get(action), this.target?.deref()];
    const transport = media && new Transport(media, this.claims);
    if (handler) handler(action.startsWith('seek') ? SEEK_STEP_S : undefined);
    else if (action === 'play' || action === 'pause' || action === 'stop') transport?.[action]();
    else if (action === 'seekbackward') transport?.seekBy(-SEEK_STEP_S);
    else if (action === 'seekforward') transport?.seekBy(SEEK_STEP_S);
    if (!media) return;
    const kind = action === 'subtitles' || action === 'audio' ? action : undefined;
    if (kind) cycleTracks(media, kind);
    barOf(media)?.wake(kind);
  }
}
