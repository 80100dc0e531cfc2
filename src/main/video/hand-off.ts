// From a page's wish to play to VIDEO_EV_URI.
import { ipcMain, type MessagePortMain, type WebFrameMain } from 'electron';
import { Ipc } from '../../common/ipc.ts';
import { Throttle } from '../../common/throttle.ts';
import { mimeTypeOf, rankOf } from '../../common/video-formats.ts';
import type { VideoStart } from '../../common/video-messages.ts';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import { UrlLists } from '../policy/url-lists.ts';
import type { Counters } from '../recovery/counters.ts';
import { pagePartOnScreen } from '../scene/bars.ts';
import { findWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import { onFrameMessage, type Sender } from '../widgets/frame-messages.ts';
import type { Widget, Widgets } from '../widgets/widgets.ts';
import { Conversation, VIDEO_START } from './conversation.ts';
import { Locator } from './locator.ts';
import { Playback } from './playback.ts';
import type { Videos } from './videos.ts';

/** Quick enough for a viewer who zaps or scrubs, and no faster. */
const STARTS = { burst: 10, intervalMs: 250 };
const CONTROLS = { burst: 20, intervalMs: 50 };

interface Parts {
  config: Config;
  counters: Counters;
  store: SceneStore;
  widgets: Widgets;
  events: EventHub;
  videos: Videos;
}

const framesAround = (frame: WebFrameMain): WebFrameMain[] =>
  frame.parent ? [frame, ...framesAround(frame.parent)] : [frame];

export class HandOff {
  private readonly throttles = new WeakMap<Widget, { starts: Throttle; controls: Throttle }>();
  private readonly lists: UrlLists;

  constructor(private readonly parts: Parts) {
    this.lists = new UrlLists(parts.config);
  }

  listen(): void {
    const { widgets, events } = this.parts;
    // The frame waits for the answer, so every sender gets one.
    ipcMain.on(
      Ipc.VIDEO_IS_WANTED,
      (event) => (event.returnValue = events.isWanted('VIDEO_EV_URI')),
    );
    onFrameMessage(widgets, Ipc.VIDEO_START, VIDEO_START, (start, sender) => {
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
    const { video, limits } = this.parts.config;
    const conversation = new Conversation(port);
    const drop = (): void => {
      conversation.end();
    };
    const isAllowed =
      rankOf(start, { types: video.types, origin: sender.frame.origin }) !== undefined;
    if (!isAllowed || start.uri.length > limits.url_bytes || this.lists.blocks(start.uri)) {
      drop();
      return;
    }
    // It fails if the frame goes meanwhile.
    const run = (): void => void this.announce(start, sender, conversation).catch(drop);
    this.throttlesOf(sender.widget).starts.add('start', { run, drop });
  }

  private async announce(
    start: VideoStart,
    { widget, frame }: Sender,
    conversation: Conversation,
  ): Promise<void> {
    const { config, store, events, videos } = this.parts;
    const { uri, startTime, volume, muted } = start;
    const { session } = widget.window.contents;
    const origins = framesAround(frame).map(({ origin }) => origin);
    const { url } = frame;
    const locator = new Locator(frame, conversation, start.whereabouts);
    // The list of public suffixes is large, and only a video needs it.
    const { cookiesFor, referrerFor } = await import('./request-headers.ts');
    const [cookies] = await Promise.all([
      cookiesFor(session, uri, origins).catch(() => ''),
      locator.located,
    ]);

    const placed = findWindow(store.scene, widget.id);
    if (!placed || conversation.isOver) {
      locator.dispose();
      return;
    }
    const playback = new Playback(
      this.parts.counters.next('video'),
      widget,
      conversation,
      locator,
      config.video.start_timeout_ms,
    );
    videos.add(playback, this.throttlesOf(widget).controls);
    events.publish('VIDEO_EV_URI', uri, {
      video_id: playback.id,
      widget_id: widget.id,
      mime_type: mimeTypeOf(start),
      start_time: startTime,
      rectangle: pagePartOnScreen(
        placed,
        store.scene.screen,
        locator.locationIn(widget.window).rectangle,
      ),
      volume,
      muted,
      cookies,
      referrer: referrerFor(uri, url),
      user_agent: widget.window.contents.getUserAgent(),
    });
    playback.accept();
  }
}
