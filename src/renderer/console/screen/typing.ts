import { act } from '../api.ts';

/**
 * Tab is not sent, or a keyboard could not leave the screen. Nor are the web browser's own F-keys.
 */
const NOT_SENT =
  /^(Tab|Shift|Control|Alt|AltGraph|Meta|CapsLock|NumLock|Dead|Process|Unidentified|F5|F11|F12)$/;
/** With Control, any other letter is left to the operator's web browser, and so is pasting. */
const EDITING_LETTERS = /^[acxyz]$/i;

let keysUnderWay = 0;

export async function typeText(text: string): Promise<boolean> {
  for (const { segment } of new Intl.Segmenter().segment(text.replaceAll('\r\n', '\n'))) {
    if (!(await act('sendUTF8Char', { utf8Char: segment }))) return false;
  }
  return true;
}

export function sendKeyPress(event: KeyboardEvent): void {
  const { key } = event;
  // Windows reports AltGr as Control and Alt.
  const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
  const isCharacter = !/^[A-Z]\w+$/.test(key);
  if (NOT_SENT.test(key) || event.isComposing) return;
  if (isCommand && isCharacter && !EDITING_LETTERS.test(key)) return;
  event.preventDefault();
  // On a slow connection, a held key would go on long after its release.
  if (event.repeat && keysUnderWay > 0) return;

  const held = {
    Control: isCommand,
    Shift: event.shiftKey && (isCommand || !isCharacter),
    Alt: event.altKey && !isCharacter,
  };
  const modifiers = Object.entries(held).flatMap(([name, isHeld]) => (isHeld ? name : []));
  keysUnderWay++;
  void act('sendKeyEvent', { key, ...(modifiers.length > 0 && { modifiers }) }).then(
    () => keysUnderWay--,
  );
}
