import type { Reply } from '../../generated/api.ts';
import * as parse from '../input/key-arguments.ts';
import { ignored, type Handlers, type Services } from './handler.ts';

const answer = (delivered: boolean): Reply | undefined =>
  delivered
    ? undefined
    : ignored('No window has the focus; open or show a widget, or call setFocus.');

export function keyCalls({ keyboard }: Services) {
  return {
    sendKey: ({ key }) => keyboard.send(parse.keyOfByte(key)).then(answer),

    sendUTF8Char: ({ utf8Char }) => keyboard.send(parse.keyOfCharacter(utf8Char)).then(answer),

    sendKeyEvent: ({ key, action = 'press', modifiers = [] }) =>
      keyboard
        .send(parse.keyOfName(key), parse.parseAction(action), parse.parseModifiers(modifiers))
        .then(answer),
  } satisfies Partial<Handlers>;
}
