import type { Query } from '../../../../common/remote-messages.ts';
import type { RemoteHost } from '../../host.ts';
import { Changes } from '../changes.ts';

type Then = (changes: ReturnType<Changes['end']>) => void;

/**
 * Gives the page two frames to react to a key. The main process times that, so that it can hold
 * the next key back meanwhile.
 */
export class Later {
  private pending?: { changes: Changes; then: Then };

  constructor(private readonly host: RemoteHost) {}

  wait(then: Then, query: Query = { is: 'settle' }): void {
    this.cancel();
    this.pending = { changes: new Changes(), then };
    this.host.ask(query);
  }

  finish(): void {
    const { pending } = this;
    this.pending = undefined;
    pending?.then(pending.changes.end());
  }

  cancel(): void {
    this.pending?.changes.end();
    this.pending = undefined;
  }
}
