import { escapeControls } from '../common/text.ts';
import type { Result } from './result.ts';

const RESULTS = ['passed', 'failed', 'not applicable'] as const;
const RESULT_WIDTH = 15;
const NAME_WIDTH = 16;

/** One line, and beneath a failure what Mullion has logged. */
export function formatResult({ name, result, expected, seen, log = [] }: Result): string {
  const word = result === 'failed' ? 'FAILED' : result;
  return [
    `${word.padEnd(RESULT_WIDTH)}${name.padEnd(NAME_WIDTH)}Expected: ${expected}. Seen: ${seen.replace(/\.$/, '')}.`,
    ...log.map((line) => ' '.repeat(RESULT_WIDTH) + line),
  ]
    .map(escapeControls)
    .join('\n');
}

export function formatSummary(results: readonly Result[], seconds: number): string {
  const counts = RESULTS.map(
    (word) => `${results.filter(({ result }) => result === word).length} ${word}`,
  );
  return `${counts.join(', ')}, in ${Math.ceil(seconds)} s.`;
}
