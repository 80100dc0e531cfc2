// sendText. Its messages never repeat the text, which may be a password.
import { Code, MullionError } from '../../../common/codes.ts';
import { Sequence } from '../../../common/waiting.ts';
import type { Reply } from '../../../generated/api.ts';
import { ignored } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import { findProgram, focusOf } from '../scene/scene.ts';
import { keyOfCharacter } from './key-arguments.ts';
import { composedKey, type KeyDefinition } from './keys.ts';

const MAX_CHARACTERS = 10_000;
/** Another program gets each character as a key, and the call must end within a client's timeout. */
const MAX_PROGRAM_CHARACTERS = 2000;
/** Chromium's time grows with the square of the lines: 5000 make a page hang for over a minute. */
const MAX_LINES = 300;
/** A longer text goes into a widget at once. */
const MAX_KEYED_CHARACTERS = 200;
/** Weston disconnects a program that leaves too much unread, so it may lag by twice this many keys. */
const KEYS_PER_PING = 8;
const PING_INTERVAL_MS = 5;
const MAX_PINGS = 1000;

export const NO_FOCUS = 'No window has the focus; open or show a widget, or call setFocus.';

function checkText(text: string, limit: number, target: string): void {
  if (text.length > 2 * limit || Array.from(text).length > limit) {
    throw new MullionError(
      Code.ERR_VALUE_OUTOFRANGE,
      `text is longer than ${limit} characters, the limit for ${target}; send it in parts.`,
    );
  }
  if (text.split('\n').length > MAX_LINES) {
    throw new MullionError(
      Code.ERR_VALUE_OUTOFRANGE,
      `text has more than ${MAX_LINES} lines; send it in parts.`,
    );
  }
  if (/[^\P{Cc}\t\n]|\p{Noncharacter_Code_Point}/u.test(text)) {
    throw new MullionError(
      Code.ERR_INVALID_KEY,
      'text has a Unicode noncharacter, or a control character other than a tab or a line break.',
    );
  }
}

function keysOfText(given: string, isForProgram: boolean): KeyDefinition[] {
  const text = given.replace(/\r\n?/g, '\n');
  if (isForProgram) checkText(text, MAX_PROGRAM_CHARACTERS, "another program's window");
  else checkText(text, MAX_CHARACTERS, 'a widget');
  // As keys, a line break would send a form, and a tab would take the rest out of the field.
  if (!isForProgram && (/[\t\n]/.test(text) || Array.from(text).length > MAX_KEYED_CHARACTERS))
    return [composedKey(text)];
  const characters = isForProgram
    ? Array.from(text)
    : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  return characters.map((character) => keyOfCharacter(Buffer.from(character)));
}

type Dependencies = Pick<Core, 'store' | 'compositor' | 'keyRouter' | 'activity' | 'hooks'>;

/** Types one text at a time, and each into one window only. */
export class TextTypist {
  private readonly texts = new Sequence();

  constructor(private readonly core: Dependencies) {}

  type(text: string): Promise<Reply | undefined> {
    return this.texts.run(() => this.typeNow(text));
  }

  private async typeNow(text: string): Promise<Reply | undefined> {
    const { store, keyRouter, activity, hooks } = this.core;
    const focus = focusOf(store.scene);
    const isForProgram = findProgram(store.scene, focus) !== undefined;
    let typed = 0;
    for (const key of keysOfText(text, isForProgram)) {
      const stop = (cause: string): Reply =>
        ignored(`${cause} after ${typed} characters; the rest was not typed.`);
      if (isForProgram && typed % KEYS_PER_PING === 0 && !(await this.waitForProgram()))
        return stop('The program stopped reading');
      if (focusOf(store.scene) !== focus) return stop('The focus moved');
      activity.noteInput();
      const isDelivered = await keyRouter.route({
        key,
        action: 'press',
        source: 'api',
        isText: true,
      });
      await hooks.afterInput();
      if (!isDelivered) return typed === 0 ? ignored(NO_FOCUS) : stop('The window closed');
      typed += Array.from(key.text ?? '\t').length;
    }
    return undefined;
  }

  private async waitForProgram(): Promise<boolean> {
    for (let count = 0; count < MAX_PINGS; count++) {
      if (await this.core.compositor.pingFocused()) return true;
      await new Promise((resolve) => setTimeout(resolve, PING_INTERVAL_MS));
    }
    return false;
  }
}
