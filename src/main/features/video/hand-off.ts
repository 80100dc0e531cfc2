// Turns a page's request to play into VIDEO_EV_URI.
import { setTimeout as sleep } from 'node:timers/promises';
import { ipcMain, type MessagePortMain, type WebFrameMain } from 'electron';
import { Ipc } from '../../../common/ipc.ts';
import { Throttle } from '../../../common/throttle.ts';
import { mimeTypeOf, rankOf } from '../../../common/video-formats.ts';
import { MediaErrorCode, type VideoStart } from '../../../common/video-messages.ts';
import type { Core } from '../../core/core.ts';
import { pagePartOnScreen } from '../../core/scene/chrome.ts';
import { userAgentOf } from '../../platform/electron/devtools.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { isGone } from '../../platform/electron/frames.ts';
import { FramePort, VIDEO_START } from './frame-port.ts';
import { Locator } from './locator.ts';
import { Playback } from './playback.ts';
import { makeRoom, type Player } from './players.ts';
import type { Config } from './settings.ts';
import type { Videos } from './videos.ts';

/** Quick enough for a viewer who zaps or scrubs, and no faster. */
const STARTS = { burst: 10, intervalMs: 250 };
const CONTROLS = { burst: 20, intervalMs: 50 };
/** A page's pause or stop of one video may arrive after its start of the next. */
const LATE_CONTROL_MS = 100;

const framesAround = (frame: WebFrameMain): WebFrameMain[] =>
  frame.parent ? [frame, ...framesAround(frame.parent)] : [frame];

export class HandOff {
  private readonly throttles = new WeakMap<Widget, { starts: Throttle; controls: Throttle }>();

  constructor(
    private readonly core: Core & { config: Config },
    private readonly videos: Videos,
    private readonly player: Player,
  ) {}

  listen(): void {
    // The frame waits for the answer, so every sender gets one.
    ipcMain.on(Ipc.VIDEO_IS_WANTED, (event) => (event.returnValue = this.player.isAvailable));
    this.core.frameMessages.onMessage(Ipc.VIDEO_START, VIDEO_START, (start, sender) => {
      if (sender.port) this.queue(start, sender, sender.port);
    });
  }

  private throttlesOf(widget: Widget): { starts: Throttle; controls: Throttle } {
    const throttles = this.throttles.get(widget) ?? {
      starts: new Throttle(STARTS),
      controls: new Throttle(CONTROLS),
    };
    this.throttles.set(widget, throttles);
    return throttles;
  }

  private queue(start: VideoStart, sender: Sender, port: MessagePortMain): void {
    const { video, limits } = this.core.config;
    const framePort = new FramePort(port);
    const drop = (): void => framePort.end();
    const isAllowed =
      rankOf(start, { types: video.types, origin: sender.frame.origin }) !== undefined;
    const isBlocked = this.core.hooks.all('blocksUrl').some((blocks) => blocks(start.uri));
    if (!isAllowed || start.uri.length > limits.url_bytes || isBlocked) {
      const error = 'The address is not allowed.';
      framePort.send({
        is: 'state',
        state: { error, errorCode: MediaErrorCode.SRC_NOT_SUPPORTED },
      });
      drop();
      return;
    }
    // Publishing fails if the frame goes meanwhile.
    const run = (): void => void this.publish(start, sender, framePort).catch(drop);
    this.throttlesOf(sender.widget).starts.add('start', { run, drop });
  }

  private async publish(
    start: VideoStart,
    { widget, frame }: Sender,
    framePort: FramePort,
  ): Promise<void> {
    await this.player.prepare();
    if (isGone(frame)) {
      framePort.end();
      return;
    }
    const { config, store, events } = this.core;
    const { uri, startTime, volume, muted, rate, loop } = start;
    const preloads = config.video.player !== 'middleware';
    const { session } = widget.window.contents;
    const origins = framesAround(frame).map(({ origin }) => origin);
    const { url } = frame;
    const locator = new Locator(frame, framePort, start.geometry);
    // The list of public suffixes is large, and only a video needs it.
    const { cookiesFor, referrerFor } = await import('./request-headers.ts');
    const [cookies] = await Promise.all([
      start.isAnonymous && new URL(uri).origin !== origins[0]
        ? ''
        : cookiesFor(session, uri, origins).catch(() => ''),
      locator.located,
    ]);

    const findVictims = (): Playback[] | undefined => {
      const newcomer = { paused: start.isPreload, muted, ...framePort.wanted };
      return preloads ? makeRoom(newcomer, this.videos.all, config.video.players) : [];
    };
    if (findVictims()?.length !== 0) await sleep(LATE_CONTROL_MS);
    // The player has had no video so far, and may have been ended for that.
    await this.player.prepare();
    const victims = findVictims();
    const sceneWidget = findWidget(store.scene, widget.id);
    if (!victims || !sceneWidget || framePort.isOver) {
      locator.dispose();
      framePort.end();
      return;
    }
    for (const victim of victims) victim.end();
    const playback = new Playback(
      this.core.counters.next('video'),
      widget,
      { ...start, pageUrl: url, origins },
      framePort,
      locator,
      { timeoutMs: config.video.start_timeout_ms, preloads },
    );
    this.videos.add(playback, this.throttlesOf(widget).controls);
    events.publish('VIDEO_EV_URI', uri, {
      video_id: playback.id,
      widget_id: widget.id,
      mime_type: mimeTypeOf(start),
      start_time: startTime,
      rectangle: pagePartOnScreen(
        sceneWidget,
        store.scene.screen,
        locator.locationIn(widget.window).rectangle,
      ),
      volume,
      muted: muted || this.core.sounds.isSilent(widget),
      rate,
      loop,
      paused: preloads,
      cookies,
      referrer: referrerFor(uri, url),
      user_agent: userAgentOf(widget.window.contents),
    });
    playback.accept();
  }
}
