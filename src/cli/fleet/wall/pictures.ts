import type { Picture } from '../../../common/wall-messages.ts';
import type { FleetCaller } from '../caller.ts';
import { checkJpeg } from './jpeg.ts';

export const MAX_ASKED = 12;
/** With those that have left the view, which must not hold up the ones in it. */
const MAX_UNANSWERED = 4 * MAX_ASKED;
const TIMEOUT_MS = 5000;
export const SIZES = {
  tile: { width: 400, everyMs: 10_000 },
  opened: { width: 960, everyMs: 3000 },
};
/** A box that does not answer holds a turn for long, so after two it gets few. */
const SILENT_EVERY_MS = 30_000;
const SILENT: Picture = { fault: 'It does not answer.' };
/** How long a box gets to draw after a change. A slow one is caught by a second look. */
const DRAW_MS = 700;
const SECOND_LOOK_MS = 2000;

export type PictureSize = keyof typeof SIZES;

interface Entry {
  picture?: Picture;
  size?: PictureSize;
  hasChanged?: boolean;
  /** By `Date.now()`. */
  dueAt: number;
}

/** Keeps the pictures of the boxes that somebody looks at fresh, and asks no other box. */
export class Pictures {
  private readonly entries = new Map<string, Entry>();
  private readonly asked = new Set<string>();

  constructor(
    private readonly caller: Pick<FleetCaller, 'callBox'>,
    private readonly wanted: () => Map<string, PictureSize>,
  ) {}

  get(id: string): Picture | undefined {
    return this.entries.get(id)?.picture;
  }

  noteChange(id: string): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    entry.dueAt = Math.min(entry.dueAt, Date.now() + DRAW_MS);
    entry.hasChanged = true;
  }

  /** Call it often. */
  readonly refresh = (): void => {
    const [wanted, now] = [this.wanted(), Date.now()];
    for (const [id, { dueAt }] of this.entries)
      if (!wanted.has(id) && dueAt <= now) this.entries.delete(id);
    const dueAt = ([id, size]: [string, PictureSize]): number => {
      const entry = this.entries.get(id);
      return !entry || (size === 'opened' && entry.size === 'tile') ? 0 : entry.dueAt;
    };
    const due = [...wanted].filter((one) => dueAt(one) <= now && !this.asked.has(one[0]));
    due.sort((one, other) => dueAt(one) - dueAt(other));
    const askedInView = [...this.asked].filter((id) => wanted.has(id)).length;
    const room = Math.min(MAX_ASKED - askedInView, MAX_UNANSWERED - this.asked.size);
    for (const [id, size] of due.slice(0, Math.max(0, room))) void this.ask(id, size);
  };

  private async ask(id: string, size: PictureSize): Promise<void> {
    const { width, everyMs } = SIZES[size];
    const last = this.entries.get(id);
    const dueAt = Date.now() + (last?.hasChanged ? SECOND_LOOK_MS : everyMs);
    const entry = { picture: last?.picture, size, dueAt };
    this.entries.set(id, entry);
    this.asked.add(id);
    const call = { name: 'thumbnail', body: JSON.stringify({ width }), timeoutMs: TIMEOUT_MS };
    try {
      const reply = await this.caller.callBox(id, call);
      const jpeg = checkJpeg(reply?.jpeg);
      let picture: Picture = { fault: 'It sent no usable JPEG.' };
      if (!reply) {
        picture = SILENT;
        if (last?.picture === SILENT) entry.dueAt = Date.now() + SILENT_EVERY_MS;
      } else if (reply.code !== 0) picture = { fault: reply.message };
      else if (jpeg) picture = { jpeg };
      // A page is sent only a picture that is another object.
      if (JSON.stringify(picture) !== JSON.stringify(entry.picture)) entry.picture = picture;
    } catch {
      // The broker is away, which the page shows.
    }
    this.asked.delete(id);
    this.refresh();
  }
}
