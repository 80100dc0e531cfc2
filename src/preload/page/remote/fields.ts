// What counts as a text field, and which keyboard it wants.
import { intersect, type Rectangle } from '../../../common/geometry.ts';
import type { Choice } from '../../../common/picker-messages.ts';
import { FIELD_ACTIONS, type Field } from '../../../common/remote-messages.ts';
import { borderBoxOf } from '../boxes.ts';
import { hasList } from '../pickers/suggestions.ts';
import { isA } from '../tree.ts';

type Control = HTMLInputElement | HTMLTextAreaElement;

const KINDS = new Map<string, Field['kind']>([
  ['text', 'text'],
  ['search', 'text'],
  ['password', 'password'],
  ['email', 'email'],
  ['url', 'url'],
  ['tel', 'phone'],
  ['number', 'number'],
  // `numeric` and `decimal` are input modes, not types.
  ['numeric', 'number'],
  ['decimal', 'number'],
]);

// Checks the tag's name, since an element that a parent made for a frame has the parent's
// prototype.
export const inputTypeOf = (element?: Element): string =>
  element?.localName === 'input' ? (element as HTMLInputElement).type : '';

const isControl = (element: Element): element is Control =>
  element.localName === 'textarea' || KINDS.has(inputTypeOf(element));

export const holdsText = (element: HTMLElement): boolean =>
  isControl(element) || element.isContentEditable;

/** A page with a keyboard of its own says so with `inputmode="none"`. */
export function takesTyping(element: HTMLElement | undefined): element is HTMLElement {
  if (!element || !holdsText(element) || element.inputMode === 'none') return false;
  return !isControl(element) || !(element.readOnly || element.matches(':disabled'));
}

export function nextFieldOf(field: HTMLElement): HTMLElement | undefined {
  const form = isControl(field) ? field.form : undefined;
  if (!form) return;
  // A control that is named "elements" would hide the property.
  const controls = [
    ...(Reflect.get(HTMLFormElement.prototype, 'elements', form) as HTMLCollection),
  ];
  return (controls.slice(controls.indexOf(field) + 1) as HTMLElement[]).find(
    (one) =>
      takesTyping(one) && one.tabIndex >= 0 && one.checkVisibility({ visibilityProperty: true }),
  );
}

function actionOf(field: HTMLElement): Field['action'] {
  const hinted = FIELD_ACTIONS.find((action) => action === field.enterKeyHint);
  if (hinted && hinted !== 'next') return hinted;
  if (field.localName !== 'input') return 'newline';
  if (inputTypeOf(field) === 'search') return 'search';
  return nextFieldOf(field) ? 'next' : 'go';
}

export function describeField(field: HTMLElement, suggestions: Choice[] = []): Field {
  const [byType, byMode] = [KINDS.get(inputTypeOf(field)), KINDS.get(field.inputMode)];
  const isSecretText = byType === 'password' && byMode !== 'number';
  return {
    kind: isSecretText ? 'password' : (byMode ?? byType ?? 'text'),
    action: actionOf(field),
    isNumber: inputTypeOf(field) === 'number' || undefined,
    suggestions: hasList(field) ? suggestions : undefined,
  };
}

/** Whether the caret can go no further towards the text's start, or its end. */
export function isCaretAt(field: HTMLElement, end: 'start' | 'end'): boolean {
  if (isControl(field)) {
    const { selectionStart, selectionEnd, value } = field;
    const edge = end === 'start' ? 0 : value.length;
    return value === '' || (selectionStart === edge && selectionEnd === edge);
  }
  const { focusNode, focusOffset = 0 } = getSelection() ?? {};
  if (!focusNode || !field.contains(focusNode)) return true;
  const rest = new Range();
  rest.selectNodeContents(field);
  if (end === 'start') rest.setEnd(focusNode, focusOffset);
  else rest.setStart(focusNode, focusOffset);
  return rest.toString().trim() === '';
}

/**
 * The y of the caret's line. For a text area it is estimated from the caret's offset in the text.
 */
function caretLineOf(field: HTMLElement, box: Rectangle, lineHeight: number): number {
  if (!isControl(field)) {
    const selection = getSelection();
    const [caret] = selection?.rangeCount ? selection.getRangeAt(0).getClientRects() : [];
    const node = selection?.focusNode;
    const holder = isA(node, Element) && field.contains(node) ? borderBoxOf(node) : box;
    return caret?.y ?? holder.y;
  }
  const size = parseFloat(getComputedStyle(field).fontSize);
  const lines = field.value
    .slice(0, field.selectionEnd ?? 0)
    .split('\n')
    .reduce(
      (sum, line) => sum + Math.max(1, Math.ceil((line.length * size * 0.55) / box.width)),
      0,
    );
  return box.y + Math.min((lines - 1) * lineHeight - field.scrollTop, box.height - lineHeight);
}

/** What must be in view: all of a small field, and of a tall one the lines around the caret. */
export function typingBoxOf(field: HTMLElement): Rectangle {
  const box = borderBoxOf(field);
  if (box.height <= screen.height * 0.4) return box;
  const style = getComputedStyle(field);
  const lineHeight = parseFloat(style.lineHeight) || parseFloat(style.fontSize) * 1.17;
  const y = caretLineOf(field, box, lineHeight) - 2 * lineHeight;
  return intersect(box, { ...box, y, height: 5 * lineHeight });
}
