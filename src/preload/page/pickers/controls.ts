// Reads a list or a date field for its picker, and writes back what the viewer has picked.
import {
  DATE_TYPES,
  MAX_CHOICE_LENGTH,
  MAX_OPTIONS,
  type Choice,
  type DateControl,
} from '../../../common/picker-messages.ts';

const ids = new WeakMap<Element, number>();
let lastId = 0;

export function idOf(element: Element): number {
  if (!ids.has(element)) ids.set(element, ++lastId);
  return ids.get(element) ?? 0;
}

export const findOption = (
  list: HTMLSelectElement | HTMLDataListElement,
  id: number,
): HTMLOptionElement | undefined => [...list.options].find((option) => ids.get(option) === id);

export const shorten = (text: string): string =>
  text.replace(/\s+/g, ' ').trim().slice(0, MAX_CHOICE_LENGTH);

export const isSelect = (element?: Element): element is HTMLSelectElement =>
  element?.localName === 'select';

export const isDateField = (element?: Element): element is HTMLInputElement =>
  element?.localName === 'input' &&
  DATE_TYPES.some((type) => type === (element as HTMLInputElement).type);

export const canChange = (control: HTMLElement): boolean =>
  control.isConnected && !control.matches(':disabled, input[readonly]');

export function labelOf(control: HTMLInputElement | HTMLSelectElement): string {
  // A label around a list holds the text of its options too.
  const parts = [...(control.labels?.[0]?.childNodes ?? [])].filter(
    (node) => !node.contains(control) && node.nodeType !== Node.COMMENT_NODE,
  );
  const text = shorten(parts.map((node) => node.textContent).join(''));
  return text || shorten(control.ariaLabel ?? control.title);
}

const isHidden = (element: HTMLElement): boolean =>
  element.hidden !== false || getComputedStyle(element).display === 'none';

export function optionsOf(select: HTMLSelectElement): Choice[] {
  const choices: Choice[] = [];
  let lastGroup;
  for (const option of select.options) {
    if (choices.length >= MAX_OPTIONS) break;
    const group = option.closest('optgroup');
    if (isHidden(option) || (group && isHidden(group))) continue;
    if (group && group !== lastGroup && group.label)
      choices.push({ id: 0, text: shorten(group.label), kind: 'heading', isSelected: false });
    lastGroup = group;
    choices.push({
      id: idOf(option),
      text: shorten(option.label || option.text),
      kind: option.matches(':disabled') ? 'disabled' : 'option',
      isSelected: option.selected,
    });
  }
  return choices.slice(0, MAX_OPTIONS);
}

export function describeDate(field: HTMLInputElement): DateControl {
  const parser = document.createElementNS('http://www.w3.org/1999/xhtml', 'input');
  const toNumber = (value: string): number | undefined => {
    const { valueAsNumber } = Object.assign(parser as HTMLInputElement, {
      type: field.type,
      value,
    });
    return Number.isNaN(valueAsNumber) ? undefined : valueAsNumber;
  };
  const step = Number(field.step);
  return {
    type: field.type as DateControl['type'],
    label: labelOf(field),
    value: toNumber(field.value),
    min: toNumber(field.min),
    max: toNumber(field.max),
    initial: toNumber(field.defaultValue),
    step: step > 0 && step < Infinity ? step : undefined,
    isRequired: field.required,
  };
}

/**
 * Fires what Chromium's own pickers fire. React sees the change, since a value that is set from
 * this world passes by the setter that React has put on the element.
 */
export function fireChange(control: Element): void {
  control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

export function setOption(select: HTMLSelectElement, id: number, isSelected: boolean): void {
  const option = findOption(select, id);
  if (!option || option.matches(':disabled') || option.selected === isSelected) return;
  option.selected = isSelected;
  fireChange(select);
}

export function setDate(field: HTMLInputElement, value = NaN): void {
  const before = field.value;
  field.valueAsNumber = value;
  if (field.value !== before) fireChange(field);
}
