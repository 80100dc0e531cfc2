import { parse, TomlError } from 'smol-toml';
import { BOX_SECTIONS, MAX_TEXT_BYTES, TOML_LIMITS } from '../../../common/config-texts.ts';
import { UsageError } from '../../usage-error.ts';

/** Unlike an empty message, it stays at the broker for the boxes that are away. */
export const NO_SETTINGS = Buffer.from('# No settings.\n');

function parseText(name: string, text: Buffer): object {
  try {
    return parse(new TextDecoder('utf-8', { fatal: true }).decode(text), TOML_LIMITS);
  } catch (error) {
    if (!(error instanceof TomlError))
      throw new UsageError(`${name} is not UTF-8. Save it as UTF-8.`);
    // The rest of the message repeats the line, which may hold a password.
    const cause = error.message.split('\n', 1).join();
    throw new UsageError(
      `${name}, line ${error.line}, column ${error.column}: ${cause}. mullion --check --config FILE says more.`,
    );
  }
}

/** Throws what every box would refuse. Keys and values are left to the boxes, whose release may be another. */
export function checkText(name: string, text: Buffer): void {
  if (text.length > MAX_TEXT_BYTES)
    throw new UsageError(`${name} has more than ${MAX_TEXT_BYTES} bytes.`);
  if (text.toString().trim() === '')
    throw new UsageError(`${name} is empty. To take the settings away, use "fleet config clear".`);
  const section = Object.keys(parseText(name, text)).find((key) => BOX_SECTIONS.includes(key));
  if (section)
    throw new UsageError(`${name} has [${section}], which only a box's own file can give.`);
}
