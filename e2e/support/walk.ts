// A viewer who finds a way round a page by trial, with the remote's keys alone.
import type { Box } from './box.ts';
import { Viewer } from './viewer.ts';

/** Runs in the page. A group such as a row of tabs counts as one control, as it does for Tab. */
const LOOK = `window.walk = (() => {
  const controls = [];
  let leaves = 0;
  addEventListener('popstate', () => { leaves++; history.pushState(0, ''); });
  history.scrollRestoration = 'manual';
  history.pushState(0, '');
  const GROUP = '[role=tablist], [role=radiogroup], sl-tab-group';
  function focused() {
    let element = document.activeElement;
    while (element.shadowRoot?.activeElement && !element.matches(GROUP + ', sl-tab')) element = element.shadowRoot.activeElement;
    return element === document.body ? undefined : (element.matches('[role=tab]') && element.closest(GROUP)) || element;
  }
  const ringIn = (root) => root.querySelector('[data-mullion-ring]') ?? [...root.querySelectorAll('*')].map((one) => one.shadowRoot && ringIn(one.shadowRoot)).find(Boolean);
  const edgesOf = (element) => { const { left, right, top, bottom } = element.getBoundingClientRect(); return [[left, right], [top, bottom]]; };
  return {
    name: (at) => controls[at].outerHTML.replace(/\\s+/g, ' ').slice(0, 160),
    look() {
      const element = focused();
      if (element && !controls.includes(element)) controls.push(element);
      return {
        at: controls.indexOf(element),
        leaves,
        isScroller: !!element?.matches('div:not([tabindex], [role], [contenteditable])'),
        isArea: !!element?.matches('div[tabindex="0"]:not([role])'),
        isLetGo: !!ringIn(document)?.getAttribute('data-mullion-ring').includes('dashed'),
        places: controls.map((one) => one.checkVisibility({ visibilityProperty: true }) ? edgesOf(one) : null),
      };
    },
  };
})()`;

const ARROWS = { down: [0, 1], right: [1, 0], up: [0, -1], left: [-1, 0] };
const MAX_PRESSES_PER_STOP = 100;
const MAX_BACKS = 4;
/** Presses of one arrow that may only scroll the page, or move a caret. */
const MAX_REPEATS = 12;

/** How far the second span lies after the first, or before it. */
const gap = ([start, end], [otherStart, otherEnd]) =>
  Math.max(0, otherStart - end) - Math.max(0, start - otherEnd);

export class Walk {
  presses = 0;
  readonly trace: string[] = [];

  private readonly viewer: Viewer;
  /** For each control, where each move has last led. */
  private readonly edges = new Map<number, Map<string, number>>();
  private seen;

  constructor(
    private readonly box: Box,
    private readonly id: number,
  ) {
    this.viewer = new Viewer(box);
  }

  /** The controls that a real Tab key stops at. */
  async findTabStops() {
    await this.box.evaluate(this.id, `${LOOK}; 0`);
    const stops = new Set<number>();
    for (let repeats = 0; repeats < 4;) {
      await this.box.client.sendKey({ key: 9 });
      const { at, isScroller } = await this.look();
      repeats = stops.has(at) || at < 0 ? repeats + 1 : 0;
      if (at >= 0 && !isScroller) stops.add(at);
      // An editor may keep Tab, so this steps over it.
      const step = 'document.activeElement.matches(".CodeMirror *") && !below.focus()';
      if (repeats === 1 && (await this.box.evaluate(this.id, step)))
        stops.add((await this.look()).at);
    }
    await this.box.evaluate(
      this.id,
      'document.activeElement.blur(); scrollTo({ top: 0, behavior: "instant" })',
    );
    return stops;
  }

  /**
   * Visits every stop and comes back to the first, which shows that each can be reached from each.
   * Gives those that it has missed, and those from which back does not leave the page.
   */
  async tour(stops: Set<number>) {
    const [left, traps] = [new Set(stops), [] as number[]];
    const checked = new Set<number>();
    await this.look();
    await this.move('down');
    const start = this.seen.at;
    while (this.presses < MAX_PRESSES_PER_STOP * stops.size) {
      const { at } = this.seen;
      left.delete(at);
      if (at >= 0 && !checked.has(at)) {
        checked.add(at);
        if (!(await this.canLeave())) traps.push(at);
        continue;
      }
      const goals = left.size > 0 ? [...left] : [start];
      if (goals.includes(at)) return { missed: [], traps: await this.names(traps) };
      await this.move(this.choose(goals));
    }
    return {
      missed: await this.names(left.size > 0 ? [...left] : [start]),
      traps: await this.names(traps),
    };
  }

  private async look() {
    return (this.seen = await this.box.evaluate(this.id, 'walk.look()'));
  }

  private names(controls: number[]) {
    return this.box.evaluate(this.id, `${JSON.stringify(controls)}.map(walk.name)`);
  }

  private async press(button: string) {
    this.presses++;
    await this.viewer.press(button);
    // Going back ends after the key's call.
    if (button === 'back') await this.box.settled(this.id);
    await this.look();
    this.trace.push(`${button}:${this.seen.at}${this.seen.isLetGo ? '*' : ''}`);
  }

  private async canLeave() {
    const { leaves } = this.seen;
    for (let count = 0; count < MAX_BACKS && this.seen.leaves === leaves; count++)
      await this.press('back');
    return this.seen.leaves > leaves;
  }

  /** A move is OK, an arrow, or `past` and an arrow: the viewer then lets go of the control first. */
  private async move(move: string) {
    const from = this.seen.at;
    const button = move.replace('past ', '');
    if (this.seen.isLetGo && button !== 'ok') {
      this.note(from, button, from);
      move = `past ${button}`;
    }
    if (button === 'ok' && this.seen.isLetGo) await this.press('ok');
    if (button !== move && !this.seen.isLetGo) {
      await this.press(button);
      if (this.seen.at === from) await this.press('back');
    }
    for (let count = 0; count < MAX_REPEATS && this.seen.at === from; count++) {
      const before = String(this.seen.places);
      await this.press(button);
      if (String(this.seen.places) === before && count > 0) break;
    }
    this.note(from, move, this.seen.at);
  }

  private note(from: number, move: string, to: number) {
    this.edges.set(from, (this.edges.get(from) ?? new Map()).set(move, to));
  }

  /** The first step of the shortest known way to a goal, or else to a move that is untried. */
  private choose(goals: number[]): string {
    const ways = new Map<number, string | undefined>([[this.seen.at, undefined]]);
    for (const [at, first] of ways) {
      if (first && goals.includes(at)) return first;
      for (const [move, to] of this.edges.get(at) ?? [])
        if (!ways.has(to)) ways.set(to, first ?? move);
    }
    const { places, isArea } = this.seen;
    const options = [...ways].flatMap(([at, first], steps) => {
      const offsets = goals.flatMap((goal) =>
        places[at] && places[goal]
          ? [[0, 1].map((axis) => gap(places[at][axis], places[goal][axis]))]
          : [],
      );
      const [dx, dy] = offsets.sort((a, b) => Math.hypot(...a) - Math.hypot(...b))[0] ?? [0, 1];
      const distance = Math.hypot(dx, dy) + 1;
      const moves = Object.entries(ARROWS).flatMap(([name, [across, down]]) => {
        const cost = distance + 600 * (1 - (across * dx + down * dy) / distance) + 10 * steps;
        const isKept = this.edges.get(at)?.get(name) === at;
        return [
          [name, cost],
          [`past ${name}`, isKept ? cost + 1 : cost + 5000],
        ];
      });
      if (!first && isArea) moves.push(['ok', 0]);
      return moves
        .filter(([move]) => !this.edges.get(at)?.has(move))
        .map(([move, cost]) => ({ move: first ?? move, cost }));
    });
    const best = options.sort((a, b) => a.cost - b.cost)[0];
    // A move may lead elsewhere once the page has scrolled or changed.
    if (!best) this.edges.clear();
    return best?.move ?? 'down';
  }
}
