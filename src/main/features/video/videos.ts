import { Code, MullionError } from '../../../common/codes.ts';
import type { Throttle } from '../../../common/throttle.ts';
import type { Control, VideoState } from '../../../common/video-messages.ts';
import type { EventHub } from '../../core/events/hub.ts';
import type { Programs } from '../../core/programs/programs.ts';
import { attachWindow, detachWindow } from '../../core/scene/attachments.ts';
import { backgroundOf } from '../../core/scene/chrome.ts';
import {
  findProgram,
  findWindow,
  getWidget,
  getWindow,
  isShown,
  type Scene,
} from '../../core/scene/scene.ts';
import type { SceneStore } from '../../core/scene/store.ts';
import type { WidgetSounds } from '../../core/widgets/sounds.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Playback } from './playback.ts';
import { watchPlayer } from './player-watch.ts';

/** A page that starts more videos has its oldest stopped. */
const MAX_PER_WIDGET = 16;

/** The videos that have been handed off, and the players' windows that are attached to them. */
export class Videos {
  private readonly playbacks = new Map<number, Playback>();

  constructor(
    private readonly store: SceneStore,
    private readonly events: EventHub,
    private readonly sounds: WidgetSounds,
    programs: Programs,
  ) {
    sounds.on('silenced', (widget) => {
      for (const playback of this.all) if (playback.widget === widget) playback.repeatVolume();
    });
    programs.on('died', (window) => {
      for (const playback of this.playbacks.values()) playback.handleProgramDied(window);
    });
  }

  /** A change of the scene may end a video, which the middleware is then told to stop. */
  follow(scene: Scene, previous: Scene): void {
    for (const playback of this.playbacks.values()) this.followScene(playback, scene, previous);
  }

  /** Call it just before VIDEO_EV_URI is published. */
  add(playback: Playback, controls: Throttle): void {
    const { id, widget } = playback;
    const others = this.all.filter((other) => other.widget === widget);
    if (others.length >= MAX_PER_WIDGET) others[0]?.end({ mustStop: true });
    this.playbacks.set(id, playback);
    const stopWatching = watchPlayer(playback, this.events.subscribersTo('VIDEO_EV_URI'), () => {
      playback.handlePlayerDied();
    });

    playback.on('control', (control) => {
      const kind = control.action === 'pause' ? 'play' : control.action;
      const run = (): void => {
        if (this.playbacks.has(id)) this.publishControl(playback, control);
      };
      controls.add(`${id} ${kind}`, { run });
    });
    playback.on('sound', () => this.noteSound(widget));
    playback.on('moved', () => void this.place(playback));
    playback.on('over', (mustStop) => {
      const { window } = playback;
      this.playbacks.delete(id);
      stopWatching();
      this.noteSound(widget);
      if (mustStop) this.publishControl(playback, { action: 'stop' });
      if (window !== undefined) void this.release(window);
    });
  }

  /** The oldest first. */
  get all(): Playback[] {
    return [...this.playbacks.values()];
  }

  isPlayingIn(widget: Widget): boolean {
    return this.all.some((one) => one.widget === widget && one.keepsAwake);
  }

  async setState(id: number, state: VideoState): Promise<void> {
    const playback = this.get(id);
    // A middleware with one decoder may call a video ended when it takes up the next.
    const isEvicted =
      playback.endsEarly(state) && this.all.some((one) => one.id > id && one.isAwaitingPlayer);
    // The page cannot go on with a video whose position it was never told.
    if (isEvicted && !playback.hasPlayed) playback.end();
    else
      await playback.widget.window.devTools.waitBriefly(
        playback.setState(isEvicted ? { released: true } : state),
      );
  }

  /** Window 0 detaches the current window. */
  async attach(id: number, window: number): Promise<void> {
    const playback = this.get(id);
    if (window !== 0 && getWindow(this.store.scene, window).kind !== 'program') {
      throw new MullionError(
        Code.ERR_INVALID_TYPE,
        `id ${window} is a ${getWindow(this.store.scene, window).kind}; it must be another program's window.`,
      );
    }
    const { widget } = playback;
    const { devTools } = widget.window;
    const previous = playback.window === window ? undefined : playback.window;
    for (const other of this.playbacks.values()) {
      if (other !== playback && other.window === window) void other.detach();
    }
    const background = backgroundOf(getWidget(this.store.scene, widget.id), widget.page.isPopup);
    if (window !== 0) playback.attach(window);
    // The window is attached before anything else can change the scene.
    await Promise.all([
      window === 0 ? devTools.waitBriefly(playback.detach()) : this.place(playback),
      previous && this.release(previous),
    ]);
    if (playback.window !== window || playback.signal.aborted) return;
    // The page drops its card or its last picture for the hole, so the window must be there first.
    await devTools.waitBriefly(playback.locator.cutHole(background));
    await this.place(playback);
  }

  /** Throws the caller's error for a video that is over. */
  get(id: number): Playback {
    const playback = this.playbacks.get(id);
    if (playback) return playback;
    const ids = [...this.playbacks.keys()];
    const valid = ids.length > 0 ? `the started ones are ${ids.join(', ')}` : 'none is started';
    throw new MullionError(Code.ERR_INVALID_ID, `video_id ${id} is unknown or over; ${valid}.`);
  }

  private noteSound(widget: Widget): void {
    const plays = this.all.some((one) => one.widget === widget && one.playsSound);
    this.sounds.noteHandedOff(widget, plays);
  }

  private publishControl({ id, widget }: Playback, control: Control): void {
    this.events.publish('VIDEO_EV_CONTROL', control.action, {
      video_id: id,
      widget_id: widget.id,
      ...control,
      ...(control.action === 'volume' && this.sounds.isSilent(widget) && { muted: true }),
    });
  }

  private async place({ id, window, widget, locator }: Playback): Promise<void> {
    if (window === undefined || !this.playbacks.has(id)) return;
    await this.store.change((scene) =>
      attachWindow(scene, window, {
        widget: widget.id,
        page: widget.window.shellWindow.token,
        ...locator.locationIn(widget.window),
      }),
    );
  }

  private async release(window: number): Promise<void> {
    if (this.all.some((playback) => playback.window === window)) return;
    await this.store.change((scene) => detachWindow(scene, window));
  }

  private followScene(playback: Playback, scene: Scene, previous: Scene): void {
    const [widget, before] = [scene, previous].map((one) => findWindow(one, playback.widget.id));
    const isAttached = (one: Scene): boolean =>
      findProgram(one, playback.window)?.attachment !== undefined;
    if (!widget) playback.end({ mustStop: true });
    else if (isShown(scene, widget) !== isShown(previous, before))
      playback.handleWidgetShown(isShown(scene, widget));
    else if (isAttached(previous) && !isAttached(scene)) void playback.handleWindowLeft();
  }
}
