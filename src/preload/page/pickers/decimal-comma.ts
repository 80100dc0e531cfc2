// A number field drops a comma unless Chromium's locale writes one, but takes a point in any locale.
import { inputTypeOf } from '../remote/fields.ts';
import { afterListeners } from '../remote/own-handling.ts';
import { focusedElement } from '../tree.ts';

/** The second is the Arabic decimal separator. */
const COMMAS = [',', '\u066b'];

export function typePointForComma(event: InputEvent): void {
  if (!event.isTrusted || event.inputType !== 'insertText' || !COMMAS.includes(event.data ?? ''))
    return;
  if (inputTypeOf(focusedElement()) !== 'number') return;
  afterListeners(event, () => {
    if (event.defaultPrevented || event.eventPhase === Event.NONE) return;
    event.preventDefault();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else types at the caret.
    document.execCommand('insertText', false, '.');
  });
}
