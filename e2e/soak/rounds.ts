// One round of the soak test: a burst of random calls, a fault, and the judgement of what follows.
import fc from 'fast-check';
import { expect } from '@playwright/test';
import { hasSettled, judge, recoveryMs, type Demands } from '../../scripts/soak/judgement.ts';
import type { Outcome } from '../../scripts/soak/summary.ts';
import { burstsOf, RandomCaller } from '../support/random-scenes.ts';
import { FAULTS, type Target } from './faults.ts';
import type { LivePages } from './live-pages.ts';
import type { Observer } from './observer.ts';
import { sample, type Step } from './plan.ts';
import { essentials } from './scene.ts';

/** How long a cause stays that Mullion cannot remove, at least. */
const LASTING_MS = 3000;

export interface Bounds {
  killMs: number;
  hangMs: number;
  /** How long a fault is watched at least, since its cure may spoil a picture that was right. */
  watchMs: number;
}

type Scene = Awaited<ReturnType<Target['scene']['read']>>;

interface Check extends Pick<Demands, 'lasting'> {
  isHang?: boolean;
  /** The scene that the screen must show. It may be known only once the browser is back. */
  scene: Scene | Promise<Scene>;
  guilty?: () => number[];
  except?: number;
  leastMs?: number;
}

export class Rounds {
  calls = 0;
  readonly outcomes: Outcome[] = [];
  readonly violations: string[] = [];
  private readonly caller: RandomCaller;
  private about = 'The start';

  constructor(
    private readonly target: Omit<Target, 'pick'>,
    private readonly pages: LivePages,
    private readonly observer: Observer,
    private readonly bounds: Bounds,
  ) {
    this.caller = new RandomCaller(target.box.client, (colour) => pages.url(colour));
  }

  /** Checks the screen with no fault. A page may be new, so it gets the longer bound. */
  async settle() {
    await this.check({ scene: await this.target.scene.read(), isHang: true });
  }

  /** Gives a line that tells how it went. */
  async play({ name, kind }: Step, seed: number) {
    const { scene } = this.target;
    const faults = name.split('+').map((part) => FAULTS[part]);
    const [choice, coin] = sample(fc.tuple(fc.nat(9999), fc.boolean()), seed);
    const target = { ...this.target, pick: (items) => items[choice % items.length] };
    const isInBurst = coin && faults.every(({ suitsBurst }) => suitsBurst);
    const round = `Round ${this.outcomes.length + 1}`;
    if (!isInBurst) {
      this.about = `${round}, before ${name}`;
      await this.burst(seed, await scene.read());
      await this.settle();
    }

    this.about = `${round}, ${name}${isInBurst ? ' during calls' : ''}`;
    const violationsBefore = this.violations.length;
    const prepared = await Promise.all(faults.map(async (fault) => fault.prepare(target)));
    const before = await scene.read();
    const replies = isInBurst ? this.burst(seed, before) : undefined;
    await Promise.all(prepared.map((one) => one.begin()));
    const needsNewPage = faults.some((fault) => fault.needsNewPage);
    const changedScene = async () => {
      await replies;
      if (needsNewPage) await scene.openNewPage();
      return scene.read();
    };
    const common = {
      scene: isInBurst || needsNewPage ? changedScene() : before,
      isHang: faults.some(({ isHang }) => isHang),
      leastMs: this.bounds.watchMs,
      guilty: () => prepared.flatMap((one) => one.guilty?.() ?? []).flatMap((id) => id ?? []),
    };

    const times: number[] = [];
    const causes = prepared.flatMap(({ lasting }) => lasting ?? []);
    if (causes.length > 0) {
      const lasting = causes.flatMap(({ kinds }) => kinds);
      const except = causes.find(({ spoils }) => spoils)?.spoils;
      for (const end = performance.now() + LASTING_MS; performance.now() < end;)
        times.push(await this.check({ ...common, lasting, except }));
      for (const cause of causes) await cause.end();
    }
    times.push(await this.check(common));

    for (const one of prepared) one.cleanUp?.();
    expect(essentials(await scene.read()), this.about).toEqual(essentials(await common.scene));
    await scene.closeNewPage();
    const hasFailed = this.violations.length > violationsBefore;
    this.outcomes.push({ kind, recoveryMs: Math.max(...times), hasFailed });
    return `${this.about}: ${Math.round(Math.max(...times))} ms`;
  }

  private burst(seed: number, now: Scene) {
    const { scene } = this.target;
    const replies = this.caller.call(scene.trim(burstsOf(seed, 1)[0], now), scene.randomIds(now));
    this.calls += replies.length;
    return Promise.allSettled(replies);
  }

  /** Changes every page, and gives the time until the screen shows that. */
  private async check(check: Check, isLastTry = false) {
    const { scene, isHang, lasting, guilty, except, leastMs = 0 } = check;
    const { killMs, hangMs } = this.bounds;
    const demands = { pictureMs: isHang ? hangMs : killMs, healthMs: hangMs, lasting, guilty: [] };
    let known: Scene | undefined;
    const knowing = Promise.resolve(scene).then((value) => (known = value));
    const findWrong = (picture) =>
      known ? this.target.scene.findWrong(picture, known, except) : 'calls are waiting';
    this.pages.change();
    const watching = this.observer.watch(findWrong, demands, leastMs);
    const [seen] = await Promise.all([watching, knowing]);

    for (const { message } of judge(seen, { ...demands, guilty: guilty?.() ?? [] })) {
      this.violations.push(`${this.about}: ${message}`);
      console.log(this.violations.at(-1));
    }
    if (!hasSettled(seen, demands)) {
      const log = this.target.box.launcher.output.slice(-3000);
      const message = `${this.violations.join('\n')}\nThe box has not recovered:\n${log}`;
      if (isLastTry) throw new Error(message);
      // A long run has failed by now, but goes on with a new browser to find more.
      console.log(message);
      process.kill(this.target.box.pidOf('electron'), 'SIGKILL');
      await this.check({ ...check, isHang: true }, true);
    }
    return recoveryMs(seen);
  }
}
