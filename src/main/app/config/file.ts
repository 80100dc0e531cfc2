import { readFileSync } from 'node:fs';
import { parse, TomlError } from 'smol-toml';
import { messageOf } from '../../../common/text.ts';
import { StartError } from '../../base/start-error.ts';
import { explainSyntaxError } from './syntax-errors.ts';

/** TOML has no NUL, so one among the first two bytes gives away UTF-16 without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** Reads TOML however an editor saved it. */
export function readTomlFile(path: string): Record<string, unknown> {
  let text = '';
  try {
    const bytes = readFileSync(path);
    text = new TextDecoder(encodingOf(bytes)).decode(bytes);
    // A Ctrl-Z ends files that some Windows tools write.
    text = text.replace(/\r\n?/g, '\n').replace(/\cZ$/, '');
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) {
      throw new StartError(`${path}: the configuration cannot be read (${messageOf(error)})`);
    }
    const cause = explainSyntaxError(text, error);
    throw new StartError(`${path}, line ${error.line}, column ${error.column}: ${cause}`);
  }
}
