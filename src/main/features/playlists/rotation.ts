import { isDeepStrictEqual } from 'node:util';
import { withoutCredentials } from '../../../common/text.ts';
import { backOff } from '../../../common/waiting.ts';
import type { EventDetails } from '../../../generated/api.ts';
import { log } from '../../base/log.ts';
import type { Item, Playlist } from './playlists.ts';
import { dueForMs, isDue } from '../../base/schedule.ts';
import type { Slide } from './slide.ts';
import type { Stage } from './stage.ts';
import { itemsAfter, slotAt } from './turns.ts';

/** Nothing tells when the clock is set, so it is read this often. */
const LOOK_MS = 1000;
/** A resting slide starts to draw this long before its turn. */
const WAKE_MS = 1000;
const RETRY_MS = { first: 1000, max: 30_000 };
const MAX_PROBLEMS = 8;

export type Status = EventDetails['SYSTEM_EV_PLAYLIST_CHANGED'];

export interface SavedRotation {
  number: number;
  isPaused: boolean;
  isClosed: boolean;
}

interface Entry {
  item: Item;
  slide: Slide;
}

interface Turn extends Entry {
  /** By `performance.now`, as are all times here but the slot's. */
  startedAt: number;
  slotStart?: number;
  /** A call has named the item, so its hours do not count. */
  isForced: boolean;
  usedAt?: number;
}

/** Decides what one playlist loads and shows, and when. Every event only has it look again. */
export class Rotation {
  isPaused = false;
  private isClosed = false;
  private pausedAt = 0;
  private turn?: Turn;
  private next?: Entry;
  private readonly kept = new Map<Item, Slide>();
  /** The number of the item that showed last. */
  private position = 0;
  /** A call wants this item now, or else the first that works after this number. */
  private jump?: Item | number;
  /** The items that have failed since this turn began. */
  private readonly skipped = new Set<Item>();
  /** Why each item failed, until it shows again. */
  private failures = new Map<Item, string>();
  private retries = 0;
  private retryAt = Infinity;
  private isSwapping = false;
  private isRunning = false;
  private isDark = false;
  private timer?: NodeJS.Timeout;

  constructor(
    public playlist: Playlist,
    readonly stage: Stage,
    private readonly report: () => void,
    saved?: SavedRotation,
  ) {
    stage.on('changed', () => this.lookSoon());
    stage.on('deleted', () => {
      this.forgetSlides();
      this.pause();
      this.isClosed = true;
    });
    if (!saved) return;
    ({ number: this.position, isPaused: this.isPaused, isClosed: this.isClosed } = saved);
    this.repeatItem();
  }

  get status(): Status {
    const { playlist, turn } = this;
    return {
      name: playlist.name,
      item: turn && this.isListed(turn.item) ? turn.item.number : 0,
      items: playlist.items.length,
      url: withoutCredentials(turn?.item.content.url ?? ''),
      id: this.stage.front,
      paused: this.isPaused,
      in_use: this.heldMs() > 0,
    };
  }

  /** Whether it has yet to show its first item, or to find that there is none. */
  get isStarting(): boolean {
    return !this.isRunning || this.isSwapping || (!this.turn && this.next !== undefined);
  }

  get problems(): string[] {
    const failures = [...this.failures].filter(([item]) => isDue(item, Date.now()));
    return failures.slice(0, MAX_PROBLEMS).map(([item, cause]) => this.describe(item, cause));
  }

  save(): SavedRotation {
    return { number: this.position, isPaused: this.isPaused, isClosed: this.isClosed };
  }

  start(): void {
    this.isRunning = true;
    if (!this.isClosed) this.stage.open();
    this.look();
  }

  /** What shows stays. */
  stop(): void {
    this.isRunning = false;
    clearTimeout(this.timer);
    this.stage.dropOthers();
  }

  pause(): void {
    if (!this.isPaused) this.pausedAt = performance.now();
    this.isPaused = true;
    this.lookSoon();
  }

  resume(): void {
    const { turn } = this;
    // A video has played on meanwhile.
    if (turn && turn.slide.videoMs === undefined)
      turn.startedAt += performance.now() - Math.max(this.pausedAt, turn.startedAt);
    if (this.isClosed) this.repeatItem();
    this.isPaused = false;
    this.reopen();
  }

  /** While the screen is off, what shows stays, and nothing is loaded. */
  followScreen(isOn: boolean): void {
    if (this.isDark === !isOn) return;
    this.isDark = !isOn;
    if (!isOn) this.dropNext();
    this.lookSoon();
  }

  /** Without an item, it goes one further than it was going. */
  goTo(item?: Item): void {
    const pending = this.jump === undefined ? undefined : this.choose(Date.now());
    this.skipped.clear();
    this.jump = item ?? pending?.number ?? this.position;
    this.reopen();
  }

  noteUse(id: number): void {
    if (this.turn?.slide.id !== id) return;
    this.turn.usedAt = performance.now();
    this.lookSoon();
  }

  /** For a reset of a profile, which no page may outlast. */
  restartIn(profile: string): void {
    if (![this.playlist, this.turn?.item.content].some((one) => one?.profile === profile)) return;
    this.stage.dropOthers();
    this.stage.empty();
    this.forgetSlides();
    this.repeatItem();
    this.lookSoon();
  }

  /** What is loaded stays if the new playlist has it too. Otherwise it shows until its successor does. */
  configure(playlist: Playlist): void {
    const twinOf = ({ number, content }: Item): Item | undefined =>
      (number === 0 ? [playlist.fallback] : itemsAfter(playlist.items, number - 1)).find((item) =>
        isDeepStrictEqual(item?.content, content),
      );
    this.dropNext();
    const [kept, failures] = [[...this.kept], this.failures];
    this.playlist = playlist;
    this.kept.clear();
    for (const [old, slide] of kept) this.putAway({ item: twinOf(old) ?? old, slide });
    this.failures = new Map([...failures].map(([old, cause]) => [twinOf(old) ?? old, cause]));
    for (const item of this.failures.keys()) if (!this.isListed(item)) this.failures.delete(item);
    this.skipped.clear();
    this.jump = undefined;
    const twin = this.turn && twinOf(this.turn.item);
    if (this.turn && twin) this.turn.item = twin;
    this.position = twin?.number ?? Math.max(0, this.position - 1);
    this.stage.configure(playlist);
    this.lookSoon();
  }

  private isListed(item: Item): boolean {
    return (this.playlist.items[item.number - 1] ?? this.playlist.fallback) === item;
  }

  private repeatItem(): void {
    if (this.isPaused || !this.playlist.follow_clock) this.jump = Math.max(0, this.position - 1);
  }

  private reopen(): void {
    this.isClosed = false;
    if (this.isRunning) this.stage.open();
    this.lookSoon();
  }

  private forgetSlides(): void {
    this.turn = this.next = undefined;
    this.kept.clear();
  }

  private lookSoon(waitMs = 0): void {
    clearTimeout(this.timer);
    if (this.isRunning) this.timer = setTimeout(() => this.look(), Math.ceil(waitMs));
  }

  private look(): void {
    if (this.isDark && this.turn) return;
    this.lookSoon(LOOK_MS);
    if (!this.isSwapping && !this.isClosed) this.advance();
    // An item is reported once it is on the screen.
    if (this.turn?.slide.state !== 'ready') this.report();
  }

  private advance(): void {
    const now = Date.now();
    this.noteFailures();
    this.dropKept((item) => !isDue(item, now));
    const leftMs = this.leftMs(now);
    if (leftMs > 0 && leftMs < LOOK_MS) this.lookSoon(leftMs);
    const item = leftMs > this.playlist.load_timeout_ms ? undefined : this.choose(now + leftMs);
    if (this.next?.item !== item) this.dropNext();
    const { turn } = this;
    const staysLoaded = turn && item === turn.item && this.canKeep(turn);
    if (!item || staysLoaded) {
      if (leftMs === 0) this.goOnWithout(now, item);
      return;
    }
    const next = (this.next ??= { item, slide: this.take(item) });
    const { slide } = next;
    const wakeMs = slide.startsAtWake ? 0 : WAKE_MS;
    if (slide.state === 'resting' && leftMs <= wakeMs) slide.wake();
    else if (slide.state === 'ready' && leftMs > 2 * wakeMs) slide.rest();
    else if (slide.state === 'ready' && leftMs === 0) void this.swap(next, now);
  }

  private noteFailures(): void {
    const { turn, next } = this;
    for (const { item, slide } of [turn ?? [], next ?? []].flat()) {
      if (slide.state !== 'failed' || slide.cause === '') continue;
      this.noteFailure(item, slide.cause);
      this.skipped.add(item);
      if (this.jump === item) this.jump = undefined;
      // A frozen slide stays a while, and counts once.
      slide.cause = '';
    }
    if (next?.slide.state === 'failed' || next?.slide.state === 'gone') this.dropNext();
    if (performance.now() < this.retryAt) return;
    this.retryAt = Infinity;
    this.skipped.clear();
  }

  private noteFailure(item: Item, cause: string): void {
    if (!this.failures.has(item)) log(this.describe(item, cause), 'info');
    if (this.isListed(item)) this.failures.set(item, cause);
  }

  private describe({ number }: Item, cause: string): string {
    const which = number === 0 ? 'The fallback' : `Item ${number}`;
    return `${which} of the playlist ${this.playlist.name} has failed: ${cause}.`;
  }

  private heldMs(): number {
    const usedAt = this.turn?.usedAt ?? -Infinity;
    return Math.max(0, usedAt + this.playlist.resume_after_ms - performance.now());
  }

  /** How long what shows has to stay. */
  private leftMs(now: number): number {
    const { turn, playlist } = this;
    if (turn?.slide.state !== 'shown' || this.jump !== undefined) return 0;
    if (!this.isListed(turn.item)) return this.heldMs();
    const dueMs = turn.isForced ? Infinity : dueForMs(turn.item, now, playlist.load_timeout_ms);
    const turnMs = this.isPaused ? Infinity : this.turnLeftMs(turn, now);
    return Math.max(Math.min(dueMs, turnMs), this.heldMs());
  }

  private turnLeftMs({ item, slide, startedAt, slotStart }: Turn, now: number): number {
    const spentMs = performance.now() - startedAt;
    if (this.playlist.follow_clock && item.number !== 0) {
      const slot = slotAt(this.playlist.items, now);
      return slot && slot.start === slotStart ? slot.end - now : 0;
    }
    if (slide.videoMs === undefined) return Math.max(0, item.durationMs - spentMs);
    // Only the video knows when it ends.
    return slide.hasEnded ? 0 : Math.max(slide.videoMs - spentMs, WAKE_MS);
  }

  /** Undefined if there is nothing better than what shows. */
  private choose(at: number): Item | undefined {
    const { jump, playlist, turn } = this;
    if (typeof jump === 'object') return jump;
    const works = (item: Item): boolean => !this.skipped.has(item) && isDue(item, at);
    const mayStay =
      turn?.slide.state === 'shown' &&
      this.isListed(turn.item) &&
      turn.item.number !== 0 &&
      isDue(turn.item, at);
    const slot = jump === undefined && playlist.follow_clock && slotAt(playlist.items, at);
    // The others keep their times, as on the screens where the item works.
    if (slot && !works(slot.item) && mayStay) return;
    const after = slot ? slot.item.number - 1 : (jump ?? this.position);
    const found = itemsAfter(playlist.items, after).find(works);
    if (found ?? mayStay) return found;
    return playlist.fallback && works(playlist.fallback) ? playlist.fallback : undefined;
  }

  /** The turn is over, and there is nothing to load. `same` is set if the item follows itself. */
  private goOnWithout(now: number, same?: Item): void {
    const { turn, playlist } = this;
    const isShown = turn?.slide.state === 'shown';
    const isDueHere = (item: Item): boolean => isDue(item, now);
    if (turn && isShown && turn.item.number !== 0 && this.isListed(turn.item)) {
      if (same ?? (playlist.follow_clock && isDueHere(turn.item))) {
        this.beginTurn(turn, now, turn.usedAt);
        this.lookSoon();
        return;
      }
    }
    this.jump = undefined;
    if (this.retryAt === Infinity && this.skipped.size > 0)
      this.retryAt = performance.now() + backOff(RETRY_MS.first, RETRY_MS.max, this.retries++);
    if (!turn) return;
    const isWanted = this.isListed(turn.item) || playlist.items.some(isDueHere);
    if ((isShown || turn.slide.isFrozen) && isWanted && isDueHere(turn.item)) return;
    this.stage.empty();
    this.stage.drop(turn.slide);
    this.turn = undefined;
  }

  private beginTurn({ item, slide }: Entry, now: number, usedAt?: number): void {
    const { follow_clock: followsClock, items } = this.playlist;
    const slotStart = followsClock ? slotAt(items, now)?.start : undefined;
    const isForced = this.jump === item && !isDue(item, now);
    this.turn = { item, slide, startedAt: performance.now(), slotStart, isForced, usedAt };
    this.jump = undefined;
    if (slide.keptFor === undefined) this.failures.delete(item);
    else this.noteFailure(item, slide.keptFor);
    // The fallback's turn is none of the items', which are tried again after a wait.
    if (item.number === 0) return;
    this.position = item.number;
    this.skipped.clear();
    this.retries = 0;
    this.retryAt = Infinity;
  }

  private async swap(entry: Entry, now: number): Promise<void> {
    const { turn: old } = this;
    this.next = undefined;
    this.beginTurn(entry, now);
    const { turn } = this;
    this.isSwapping = true;
    await this.stage.show(entry.slide, () => {
      if (turn) turn.startedAt = performance.now();
      this.report();
    });
    this.isSwapping = false;
    if (old) this.putAway(old);
    this.lookSoon();
  }

  /** A page that somebody has used may be anywhere, and hold what they typed. */
  private canKeep({ item, slide, usedAt }: Entry & Pick<Turn, 'usedAt'>): boolean {
    if (slide.state === 'failed' || slide.state === 'gone' || !this.isListed(item)) return false;
    if (slide.keptFor !== undefined) return false;
    return item.number === 0 || (item.isKept && slide.medium !== 'video' && usedAt === undefined);
  }

  private putAway(entry: Entry): void {
    const { item, slide } = entry;
    const isLoaded = slide.state !== 'proving';
    if (isLoaded && item.isKept && this.canKeep(entry) && !this.kept.has(item) && this.isRunning) {
      this.kept.set(item, slide);
      slide.rest();
    } else {
      this.stage.drop(slide);
    }
  }

  private dropNext(): void {
    if (this.next) this.putAway(this.next);
    this.next = undefined;
  }

  private take(item: Item): Slide {
    const slide = this.kept.get(item);
    this.kept.delete(item);
    if (slide) {
      // It may have failed or been unloaded while it rested.
      this.lookSoon();
      return slide;
    }
    this.dropKept(() => !this.stage.hasRoom);
    return this.stage.load(item.content);
  }

  private dropKept(isUnwanted: (item: Item) => boolean): void {
    for (const [item, slide] of this.kept) {
      if (!isUnwanted(item)) continue;
      this.kept.delete(item);
      this.stage.drop(slide);
    }
  }
}
