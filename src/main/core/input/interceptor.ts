import { EventEmitter } from 'node:events';
import type { DetailsOf } from '../../../common/events.ts';
import type { EventHub } from '../events/hub.ts';
import { keyOfName } from './key-arguments.ts';

/** A remote has one button for both names of each pair. */
const TWINS = [
  ['BrowserBack', 'GoBack'],
  ['BrowserHome', 'GoHome'],
];

/** The keys that go to the middleware, and to no window. */
export class Interceptor extends EventEmitter<{ changed: []; taken: [name: string] }> {
  wantsReleases = false;

  private intercepted: ReadonlySet<string> = new Set();

  constructor(private readonly events: EventHub) {
    super();
  }

  get names(): ReadonlySet<string> {
    return this.intercepted;
  }

  /** For an unknown name, throws the caller's error and changes nothing. */
  intercept(names: readonly string[], releases: boolean): void {
    this.intercepted = new Set(names.map((name) => keyOfName(name).key));
    this.wantsReleases = releases;
    this.emit('changed');
  }

  /** The middleware's name for a key that it wants. */
  nameOf(key: string): string | undefined {
    const names = [key, ...(TWINS.find((pair) => pair.includes(key)) ?? [])];
    return names.find((name) => this.intercepted.has(name));
  }

  publish(details: DetailsOf<'INPUT_EV_KEY'>): void {
    if (details.action === 'down') this.emit('taken', details.key);
    if (details.action === 'down' || this.wantsReleases)
      this.events.publish('INPUT_EV_KEY', details.key, details);
  }
}
