// Watches the screen and health side by side, since either may stop answering.
import { setTimeout as sleep } from 'node:timers/promises';
import { hasSettled, type Answer, type Blame } from '../../scripts/soak/judgement.ts';
import type { Demands, Look, Observations } from '../../scripts/soak/judgement.ts';
import { fromWire, toRegistrations } from '../../src/client/events.ts';
import { Code, ConnectionError, MullionClient } from '../../src/client/index.ts';
import type { Picture } from '../support/picture.ts';
import type { Screen } from './screen.ts';

/** Looking more often would take the cores that a restart needs. */
const PAUSE_MS = 100;
/** By then the box is taken to be wrong for good. */
const GIVE_UP_MS = 90_000;

export class Observer {
  /** Its own, so that no other call is ahead of getHealth in the queue. */
  private readonly client: MullionClient;
  private subscription?: { subscriberId: number; after: number };
  private blames: Blame[] = [];

  constructor(
    endpoint: string,
    private readonly screen: Screen,
  ) {
    this.client = new MullionClient({ endpoint });
  }

  /** Watches for `leastMs`, and then until all has settled. */
  async watch(
    findWrong: (picture: Picture) => string | undefined,
    demands: Demands,
    leastMs: number,
  ): Promise<Observations> {
    const began = performance.now();
    const now = () => performance.now() - began;
    const [looks, answers]: [Look[], Answer[]] = [[], []];
    const soFar = () => ({ looks, answers, blames: [], endedAt: now() });
    const done = new AbortController();
    const look = async () => {
      const picture = await this.screen.picture();
      looks.push({ at: now(), wrong: picture ? findWrong(picture) : 'there is no Weston' });
      if (now() >= leastMs && hasSettled(soFar(), demands)) done.abort();
    };
    const ask = async () => {
      const at = now();
      try {
        const { healthy, problems } = await this.client.getHealth();
        // An answer counts only once the events from before it are in.
        await this.fetchBlames();
        const kinds = problems.map(({ kind }) => kind);
        if (!done.signal.aborted) answers.push({ at, kinds: healthy ? [] : kinds });
      } catch (error) {
        if (!(error instanceof ConnectionError)) throw error;
      }
    };
    const repeat = async (step: () => Promise<void>) => {
      for (; !done.signal.aborted; await sleep(PAUSE_MS)) await step();
    };
    try {
      const both = Promise.all([repeat(look), repeat(ask)]);
      await Promise.race([both, sleep(GIVE_UP_MS, undefined, { ref: false })]);
    } finally {
      done.abort();
    }
    return { ...soFar(), blames: this.blames.splice(0) };
  }

  close() {
    this.client.close();
    this.screen.close();
  }

  private async fetchBlames() {
    const subscription = (this.subscription ??= await this.subscribe());
    const { code, events } = await this.client.call('pollEvents', {
      ...subscription,
      timeoutMs: 0,
    });
    // Mullion drops a subscriber that has not polled for long.
    if (code === Code.ERR_INVALID_ID) this.subscription = undefined;
    subscription.after = events.at(-1)?.sequence ?? subscription.after;
    for (const event of events.map(fromWire))
      if (event && 'id' in event.details) this.blames.push({ ...event.details, name: event.name });
  }

  private async subscribe() {
    const { subscriberId } = await this.client.subscribeToEventService({ rpczUrl: '' });
    for (const wanted of toRegistrations(['WIDGET_EV_CRASHED', 'WIDGET_EV_UNRESPONSIVE']))
      await this.client.registerOnEvent({ subscriberId, ...wanted });
    return { subscriberId, after: 0 };
  }
}
