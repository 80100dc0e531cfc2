/* eslint-disable @typescript-eslint/no-deprecated -- HbbTV's keys are keyCodes. */
import { directionOfKey } from '../../common/remote-messages.ts';
import type { Application } from './application.ts';
import { moveToNamed, moveToNearest } from './focus.ts';

const MODIFIER = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/;

const isInField = ({ target }: Event): boolean =>
  target instanceof Element && target.matches(':read-write');

/** Chromium fires `keypress` for these by itself. */
const isTyped = ({ key }: KeyboardEvent): boolean => key === 'Enter' || /^.$/u.test(key);

/** A field keeps left and right while its caret can move, and a slider always. */
function isForControl({ target, key }: KeyboardEvent): boolean {
  const isField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
  if (!isField || (key !== 'ArrowLeft' && key !== 'ArrowRight')) return false;
  const end = key === 'ArrowLeft' ? 0 : target.value.length;
  return target.type === 'range' || (target.selectionStart ?? end) !== end;
}

/** In these inputs Enter would submit the form, and a remote has no space bar. */
function workControl(event: KeyboardEvent): void {
  const { target } = event;
  if (!(target instanceof HTMLInputElement) || !target.matches('[type=checkbox], [type=radio]'))
    return;
  event.preventDefault();
  target.click();
}

/** What a terminal does with keys: the keyset, `keypress` for every key, and moving the focus. */
export class Keys {
  /** Whether the page has had each key that is down. Its release follows, whatever the keyset is by then. */
  private readonly held = new Map<number, boolean>();
  private isLastAdmitted = true;
  private finishLast?: () => void;

  constructor(private readonly application: Application) {
    addEventListener('keydown', this.handleKeyDown, true);
    addEventListener('keyup', () => this.finishLast?.(), true);
  }

  /** Mullion's own listeners come before these, so it treats such a key as one that the page ignored. */
  readonly hideKeysOutsideKeyset = (): void => {
    const hide = (event: KeyboardEvent): void => {
      const isAdmitted =
        event.type === 'keypress' ? this.isLastAdmitted : this.held.get(event.keyCode);
      if (event.isTrusted && isAdmitted === false) event.stopImmediatePropagation();
    };
    for (const type of ['keydown', 'keypress', 'keyup'] as const)
      addEventListener(type, hide, true);
  };

  private readonly handleKeyDown = (event: KeyboardEvent): void => {
    if (!event.isTrusted) return;
    this.finishLast?.();
    const { keyCode, key } = event;
    const isText = isInField(event) && (isTyped(event) || key === 'Backspace');
    this.isLastAdmitted = isText || this.application.privateData.keyset.admits(keyCode, key);
    this.held.set(keyCode, this.isLastAdmitted);
    if (key === 'Exit') this.application.destroyApplication();
    else if (this.isLastAdmitted && !MODIFIER.test(key)) this.follow(event);
  };

  /** Acts after the page's listeners, or a task later if one of them stops the event. */
  private follow(event: KeyboardEvent): void {
    const focused = document.activeElement;
    const finish = (): void => {
      this.finishLast = undefined;
      clearTimeout(timer);
      removeEventListener('keydown', handleLast);
      if (!event.defaultPrevented) this.act(event, focused);
    };
    const handleLast = (arrived: Event): void => {
      if (arrived === event) finish();
    };
    const timer = setTimeout(finish);
    addEventListener('keydown', handleLast);
    this.finishLast = finish;
  }

  private act(event: KeyboardEvent, focused: Element | null): void {
    const { key, code, keyCode, repeat } = event;
    // Until the application asks for the arrows and OK, Mullion helps as on any page.
    const { hasNavigation } = this.application.privateData.keyset;
    if (isTyped(event)) {
      if (key === 'Enter' && hasNavigation && !repeat) workControl(event);
      return;
    }
    const fields = { key, code, keyCode, which: keyCode, repeat, bubbles: true, cancelable: true };
    if (!(focused ?? document).dispatchEvent(new KeyboardEvent('keypress', fields))) {
      event.preventDefault();
      return;
    }
    const direction = directionOfKey(key);
    if (!direction || document.activeElement !== focused || isForControl(event)) return;
    if (moveToNamed(direction) || (hasNavigation && moveToNearest(direction)))
      event.preventDefault();
  }
}
