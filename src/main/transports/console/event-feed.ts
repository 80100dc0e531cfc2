import type { StreamedEvent } from '../../../common/console-messages.ts';
import { EVENTS_BY_NAME } from '../../../common/events.ts';
import { toJsonEvent } from '../../core/api/json.ts';
import { createEvent, type PublishedEvent } from '../../core/events/backlog.ts';
import type { EventHub } from '../../core/events/hub.ts';

const MAX_UNSENT_BYTES = 1024 * 1024;
/** All listeners share this limit, since each holds its own copy of an event. */
const MAX_TOTAL_UNSENT_BYTES = 16 * MAX_UNSENT_BYTES;
/** What an event takes besides its data and details. */
const FRAMING_BYTES = 100;

export interface Listener {
  wants: (event: PublishedEvent) => boolean;
  /** Calls `done` when the kernel has taken the event. */
  write: (event: StreamedEvent, done: () => void) => void;
}

interface Feed extends Listener {
  unsentBytes: number;
  dropped: number;
}

/**
 * Passes events on to HTTP clients. A client that falls behind loses some, and is told how many.
 */
export class EventFeed {
  private readonly feeds = new Set<Feed>();

  constructor(private readonly events: EventHub) {
    events.on('sent', (event) => {
      for (const feed of this.feeds) if (feed.wants(event)) this.offer(feed, event);
    });
  }

  /** Returns a function that removes the listener. */
  add(listener: Listener): () => void {
    const feed = { ...listener, unsentBytes: 0, dropped: 0 };
    this.feeds.add(feed);
    return () => this.feeds.delete(feed);
  }

  private offer(feed: Feed, event: PublishedEvent): void {
    const share = Math.min(MAX_UNSENT_BYTES, MAX_TOTAL_UNSENT_BYTES / this.feeds.size);
    if (feed.dropped === 0 && feed.unsentBytes < share) {
      this.write(feed, event);
      return;
    }
    feed.dropped++;
    this.events.dropped++;
  }

  private write(feed: Feed, event: PublishedEvent): void {
    const bytes = event.bytes + FRAMING_BYTES;
    feed.unsentBytes += bytes;
    feed.write(toJsonEvent(event), () => {
      feed.unsentBytes -= bytes;
      const count = feed.dropped;
      if (count === 0 || feed.unsentBytes > 0 || !this.feeds.has(feed)) return;
      feed.dropped = 0;
      const kind = EVENTS_BY_NAME.SYSTEM_EV_EVENTS_DROPPED;
      this.write(feed, createEvent(kind, String(count), JSON.stringify({ count })));
    });
  }
}
