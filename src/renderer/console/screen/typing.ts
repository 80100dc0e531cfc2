// The operator's keys. Text is taken from a field, since only a field gets what dead keys and input
// methods compose. Other keys are taken from their events.
import { act } from '../api.ts';

/** Tab is not sent, or a keyboard could not leave the screen. Nor are the web browser's own F-keys. */
const OPERATORS_KEYS = /^(Tab|F5|F11|F12|Shift|Control|Alt|AltGraph|Meta|OS|\w+Lock|Unidentified)$/;
const COMPOSING_KEYS =
  /^(Dead|Process|Compose|(Non)?Convert|Group\w+|\w+Mode|ModeChange|Alphanumeric|Eisu|Hiragana\w*|Katakana|Zenkaku\w*|Hankaku)$/;
/** The `keyCode` of a key that an input method has taken. */
const INPUT_METHOD = 229;
/** With Control, any other letter is left to the operator's web browser, and so is pasting. */
const EDITING_LETTERS = /^[acxyz]$/i;

let keysUnderWay = 0;

export const typeText = (text: string): Promise<boolean> => act('sendText', { text });

function sendKey(key: string, modifiers: string[] = []): void {
  keysUnderWay++;
  void act('sendKeyEvent', { key, ...(modifiers.length > 0 && { modifiers }) }).then(
    () => keysUnderWay--,
  );
}

/** Safari ends a composition before the key that ends it. */
export const isComposing = (event: KeyboardEvent): boolean =>
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else tells there
  event.isComposing || event.keyCode === INPUT_METHOD;

/** Sends what has been typed into the field, and empties that. */
export function sendTyped(field: HTMLTextAreaElement): void {
  const text = field.value;
  field.value = '';
  if (/^\P{Cc}$/u.test(text)) sendKey(text);
  else if (text !== '') void typeText(text);
}

export function sendPasted(event: ClipboardEvent): void {
  event.preventDefault();
  const text = event.clipboardData?.getData('text/plain');
  if (text) void typeText(text);
}

export function sendKeyPress(event: KeyboardEvent): void {
  const { key, shiftKey, altKey } = event;
  if (OPERATORS_KEYS.test(key) || COMPOSING_KEYS.test(key) || isComposing(event)) return;
  const isCharacter = !/^[A-Z]\w+$/.test(key);
  // Windows reports AltGr as Control and Alt.
  const isCommand = (event.ctrlKey || event.metaKey) && !(isCharacter && altKey);
  const pastes = key === 'Paste' || (key === 'Insert' && shiftKey);
  // In a layout without Latin letters, a shortcut goes by the key's place.
  const isForeign = isCommand && isCharacter && key > '\u024f';
  const name = isForeign ? event.code.replace('Key', '').toLowerCase() : key;
  if (pastes || (isCommand && isCharacter && !EDITING_LETTERS.test(name))) return;
  // On a slow connection, a held key would go on long after its release.
  const isSurplus = event.repeat && keysUnderWay > 0;
  if (isCharacter && !isCommand && !isSurplus) return;
  event.preventDefault();
  if (isSurplus) return;
  const held = { Control: isCommand, Shift: shiftKey, Alt: altKey };
  sendKey(
    name,
    Object.entries(held).flatMap(([name, isHeld]) => (isHeld ? name : [])),
  );
}
