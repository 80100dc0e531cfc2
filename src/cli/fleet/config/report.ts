// What `mullionctl fleet config` prints. All that a box has said stays text.
import { hashOf } from '../../../common/config-texts.ts';
import { escapeControls } from '../../../common/text.ts';
import { countBoxes } from '../describe.ts';
import type { Outcome, Progress } from './tally.ts';
import { NO_SETTINGS } from './text.ts';

const BAR_WIDTH = 24;
const DRAW_MS = 100;
const MAX_IDS = 5;
const MAX_LINES = 20;
const NO_EFFECT =
  "It has changed no setting, other than perhaps a secret, so it may be untried. A box's own text and its flags win over it.";

function describe({ stage, stages, total, kept, pending, failed }: Progress): string {
  const more = [pending > 0 && `${pending} trying`, failed > 0 && `${failed} failed`];
  return [`Stage ${stage}/${stages}: ${kept} of ${total} kept`, ...more].filter(Boolean).join(', ');
}

function barOf({ total, kept, pending, failed }: Progress): string {
  const upTo = (count: number): number => Math.ceil((BAR_WIDTH * count) / total);
  const bar = '#'
    .repeat(upTo(kept))
    .padEnd(upTo(kept + failed), '!')
    .padEnd(upTo(kept + failed + pending), '-');
  return `[${bar.padEnd(BAR_WIDTH)}]`;
}

/** A bar on a terminal. Elsewhere, a line as each stage begins and for each tenth of the boxes. */
export class ProgressView {
  private latest?: Progress;
  private shown = '';
  private timer?: NodeJS.Timeout;

  constructor(private readonly out: Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'>) {}

  readonly show = (progress: Progress): void => {
    this.latest = progress;
    if (this.out.isTTY) {
      this.timer ??= setTimeout(this.draw, DRAW_MS);
      return;
    }
    const step = `${progress.stage} ${Math.floor((10 * progress.kept) / progress.total)}`;
    if (step !== this.shown) this.out.write(`${describe(progress)}\n`);
    this.shown = step;
  };

  end(): void {
    clearTimeout(this.timer);
    if (!this.out.isTTY || !this.latest) return;
    this.draw();
    this.out.write('\n');
  }

  private readonly draw = (): void => {
    const { latest, out } = this;
    this.timer = undefined;
    // A line that wraps cannot be drawn over.
    if (latest)
      out.write(
        `\r${`${barOf(latest)} ${describe(latest)}`.slice(0, (out.columns || 80) - 1)}\x1b[K`,
      );
  };
}

/** One line for the boxes that have the same state and reason. */
export function formatStates(
  all: readonly { id: string; state: string; reason?: string }[],
): string[] {
  const groups = new Map<string, { state: string; reason?: string; ids: string[] }>();
  for (const { id, state, reason } of all) {
    const key = `${state} ${reason ?? ''}`;
    const group = groups.get(key) ?? { state, reason, ids: [] };
    groups.set(key, group);
    group.ids.push(id);
  }
  const lines = [...groups.values()]
    .sort((one, other) => other.ids.length - one.ids.length)
    .map(({ state, reason, ids }) => {
      const more = ids.length > MAX_IDS ? ` and ${ids.length - MAX_IDS} more` : '';
      return escapeControls(
        `  ${state}: ${ids.slice(0, MAX_IDS).join(', ')}${more}${reason ? `: ${reason}` : ''}`,
      );
    });
  if (lines.length <= MAX_LINES) return lines;
  return [
    ...lines.slice(0, MAX_LINES),
    `  and ${lines.length - MAX_LINES} other reasons, which --json gives`,
  ];
}

export function formatOutcome(outcome: Outcome): string {
  const { stopped, stage, stages, kept, away, leftovers, needsRestart, hash, hasEffect } = outcome;
  const isCleared = hash === hashOf(NO_SETTINGS);
  const lines = [
    leftovers > 0 &&
      `An earlier rollout had left its text on ${countBoxes(leftovers)}, which is cleared.`,
    stopped
      ? `Stopped at stage ${stage} of ${stages}, and the text is taken back. ${stopped}`
      : `The text ${isCleared ? 'is cleared on' : `${hash} is kept by`} ${countBoxes(kept)}.`,
    !stopped && !isCleared && !hasEffect && NO_EFFECT,
    ...formatStates(outcome.failures),
    !stopped && away > 0 && `${countBoxes(away)} offline will try it on coming back.`,
    !stopped &&
      needsRestart.length > 0 &&
      escapeControls(`These wait for each box's next start: ${needsRestart.join(', ')}.`),
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}
