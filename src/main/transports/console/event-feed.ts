import type { StreamedEvent } from '../../../common/console-messages.ts';
import { EVENTS_BY_NAME } from '../../../common/events.ts';
import { createNotice, type Notice } from '../../core/events/backlog.ts';
import type { EventHub } from '../../core/events/hub.ts';

const MOST_UNSENT_BYTES = 1024 * 1024;
/** Many listeners share this, since each holds a copy of its own. */
const MAX_TOTAL_UNSENT_BYTES = 16 * MOST_UNSENT_BYTES;
/** What an event takes besides its data and details. */
const FRAMING_BYTES = 100;

export interface Listener {
  wants: (notice: Notice) => boolean;
  /** Calls `done` when the kernel has taken it. */
  write: (event: StreamedEvent, done: () => void) => void;
}

interface Line extends Listener {
  unsentBytes: number;
  dropped: number;
}

const toStreamed = ({ kind, data, details }: Notice): StreamedEvent => ({
  name: kind.name,
  category: kind.category,
  event_id: kind.eventId,
  data,
  details: JSON.parse(details),
});

/** Passes events on to HTTP clients. One that falls behind loses some, and is told how many. */
export class EventFeed {
  private readonly lines = new Set<Line>();

  constructor(private readonly events: EventHub) {
    events.on('sent', (notice) => {
      for (const line of this.lines) if (line.wants(notice)) this.offer(line, notice);
    });
  }

  /** Gives the function that ends it. */
  add(listener: Listener): () => void {
    const line = { ...listener, unsentBytes: 0, dropped: 0 };
    this.lines.add(line);
    return () => this.lines.delete(line);
  }

  private offer(line: Line, notice: Notice): void {
    const share = Math.min(MOST_UNSENT_BYTES, MAX_TOTAL_UNSENT_BYTES / this.lines.size);
    if (line.dropped === 0 && line.unsentBytes < share) {
      this.write(line, notice);
      return;
    }
    line.dropped++;
    this.events.dropped++;
  }

  private write(line: Line, notice: Notice): void {
    const bytes = notice.bytes + FRAMING_BYTES;
    line.unsentBytes += bytes;
    line.write(toStreamed(notice), () => {
      line.unsentBytes -= bytes;
      const count = line.dropped;
      if (count === 0 || line.unsentBytes > 0 || !this.lines.has(line)) return;
      line.dropped = 0;
      const kind = EVENTS_BY_NAME.SYSTEM_EV_EVENTS_DROPPED;
      this.write(line, createNotice(kind, String(count), JSON.stringify({ count })));
    });
  }
}
