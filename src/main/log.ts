import { escapeControls } from '../common/text.ts';

/** One line on the standard error, whatever the message holds. */
export function log(message: string): void {
  process.stderr.write(`mullion: ${escapeControls(message)}\n`);
}
