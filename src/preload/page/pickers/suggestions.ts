// A text field's <datalist>, for the virtual keyboard and the picker.
import { MAX_SUGGESTIONS, type Choice } from '../../../common/picker-messages.ts';
import { foldText } from '../../../common/text.ts';
import type { RemoteHost } from '../host.ts';
import { focusedElement } from '../tree.ts';
import { canChange, findOption, fireChange, idOf, shorten } from './controls.ts';

type Field = HTMLInputElement & { list: HTMLDataListElement };

const TYPES = ['text', 'search', 'url', 'tel', 'email', 'number'];
const OPTION_CHANGES = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ['value', 'label', 'disabled'],
};

const takesSuggestions = (element?: Element): element is HTMLInputElement =>
  element?.matches('input[list]') === true && TYPES.includes((element as HTMLInputElement).type);

export const hasList = (element?: Element): element is Field =>
  takesSuggestions(element) && element.list !== null;

/** In a field for several addresses, only the last is completed. */
const startOfLastEntry = ({ type, multiple, value }: Field): number =>
  type === 'email' && multiple ? value.lastIndexOf(',') + 1 : 0;

/** The options that hold each word of the field's text. Those that start with it come first. */
export function suggestionsFor(field: Element): Choice[] {
  if (!hasList(field)) return [];
  const typed = foldText(field.value.slice(startOfLastEntry(field))).trim();
  const words = typed.split(/\s+/);
  const [first, others]: [Choice[], Choice[]] = [[], []];
  for (const option of field.list.options) {
    if (first.length === MAX_SUGGESTIONS) break;
    const { value, label, disabled } = option;
    const text = label && label !== value ? `${value} – ${label}` : value;
    const folded = foldText(text);
    if (disabled || value === '' || !words.every((word) => folded.includes(word))) continue;
    const choice = { id: idOf(option), text: shorten(text), isSelected: false };
    (folded.startsWith(typed) ? first : others).push({ ...choice, kind: 'option' });
  }
  return [...first, ...others].slice(0, MAX_SUGGESTIONS);
}

/**
 * Electron has a small list of its own, which takes real arrows and no OK, and no switch for it.
 * It closes that list if the `list` attribute is set while some text is selected
 * (shell/renderer/electron_autofill_agent.cc).
 */
function closeElectronsList(field: Field): void {
  const selection = getSelection();
  const isCaret = selection?.toString() === '';
  if (isCaret) selection.modify('extend', 'backward', 'character');
  field.setAttribute('list', field.list.id);
  if (isCaret && selection.toString() !== '') selection.modify('extend', 'forward', 'character');
}

/** Follows the focused field's text and its list. */
export class Suggestions {
  private observer?: MutationObserver;

  /** `isShown` tells whether the keyboard or the picker is open for the field. */
  constructor(
    private readonly host: RemoteHost,
    private readonly isShown: (field: Element) => boolean,
  ) {}

  readonly handleFocus = (): void => {
    this.observer?.disconnect();
    const field = focusedElement();
    if (!takesSuggestions(field)) return;
    let { list } = field;
    this.observer = new MutationObserver((records) => {
      if (list !== field.list || records.some(({ target }) => list?.contains(target)))
        this.refresh();
      ({ list } = field);
    });
    // Pages often replace the whole list as the text changes.
    this.observer.observe(field.getRootNode(), OPTION_CHANGES);
  };

  readonly refresh = (): void => {
    const field = focusedElement();
    if (!takesSuggestions(field)) return;
    if (this.isShown(field))
      this.host.report({ is: 'suggestions', choices: suggestionsFor(field) });
    else if (!this.host.settings.arrows) return;
    // Electron opens its list in a task that it has posted by now.
    setTimeout(() => {
      if (hasList(field) && field === focusedElement()) closeElectronsList(field);
    });
  };

  accept(id: number): void {
    const field = focusedElement();
    if (!hasList(field) || !canChange(field)) return;
    const option = findOption(field.list, id);
    if (!option) return;
    field.value = field.value.slice(0, startOfLastEntry(field)) + option.value;
    fireChange(field);
  }
}
