// What a status means to an operator, for the terminal and the wall.
import type { BoxCondition } from '../../common/wall-messages.ts';
import type { Box } from './box-table.ts';

/** Whole sentences. */
export function problemsOf({ status, fault }: Box): string[] {
  if (fault) return [fault];
  if (!status.online) return [];
  const problems = status.problems.map(({ kind, message }) => message || kind);
  if (!status.healthy && problems.length === 0) problems.push('It says that it is not healthy.');
  for (const [source, { state, reason = '' }] of Object.entries(status.config.sources ?? {}))
    if (state === 'refused' || state === 'reverted')
      problems.push(`The configuration from ${source} was ${state}. ${reason}`.trim());
  return problems;
}

export function conditionOf(box: Box): BoxCondition {
  if (problemsOf(box).length > 0) return 'troubled';
  return box.status.online ? 'healthy' : 'offline';
}

/** The top window. */
export function showsOf({ status }: Box): string {
  if (!status.online) return '';
  if (!status.screen.on) return 'The screen is off';
  const [top] = status.shown;
  return top ? top.title || top.url || top.name || top.kind : 'Nothing';
}

export const allows = ({ status }: Box, call: string): boolean =>
  status.online && (status.calls.includes('*') || status.calls.includes(call));

export const countBoxes = (count: number): string => `${count} ${count === 1 ? 'box' : 'boxes'}`;

export function summarize(boxes: readonly Box[]): string {
  const counts = { healthy: 0, troubled: 0, offline: 0 };
  for (const box of boxes) counts[conditionOf(box)]++;
  const parts = Object.entries(counts).map(([condition, count]) => `${count} ${condition}`);
  return `${countBoxes(boxes.length)}: ${parts.join(', ')}.`;
}
