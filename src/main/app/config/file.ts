import { readFileSync } from 'node:fs';
import { parse, TomlError } from 'smol-toml';
import { messageOf } from '../../../common/text.ts';
import { decodeText } from '../../base/decode.ts';
import { StartError } from '../../base/start-error.ts';
import { explainSyntaxError } from './syntax-errors.ts';

/** Reads TOML however an editor saved it. */
export function readTomlFile(path: string): Record<string, unknown> {
  let text = '';
  try {
    text = decodeText(readFileSync(path));
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) {
      throw new StartError(`${path}: the configuration cannot be read (${messageOf(error)})`);
    }
    const cause = explainSyntaxError(text, error);
    throw new StartError(`${path}, line ${error.line}, column ${error.column}: ${cause}`);
  }
}
