import { readFileSync } from 'node:fs';
import { parse, TomlError } from 'smol-toml';
import { messageOf } from '../../../common/text.ts';
import { decodeText } from '../../base/decode.ts';
import { StartError } from '../../base/start-error.ts';
import { explainSyntaxError } from './syntax-errors.ts';

/** `name` says in an error where the text is from. */
export function readToml(
  name: string,
  readText: () => string,
  options?: Parameters<typeof parse>[1],
): Record<string, unknown> {
  let text = '';
  try {
    text = readText();
    return parse(text, options);
  } catch (error) {
    if (!(error instanceof TomlError)) {
      throw new StartError(`${name}: the configuration cannot be read (${messageOf(error)})`);
    }
    const cause = explainSyntaxError(text, error);
    throw new StartError(`${name}, line ${error.line}, column ${error.column}: ${cause}`);
  }
}

/** Reads TOML however an editor saved it. */
export const readTomlFile = (path: string): Record<string, unknown> =>
  readToml(path, () => decodeText(readFileSync(path)));
