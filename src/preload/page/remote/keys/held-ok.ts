// A frame's side of holding OK. If the page leaves the key alone, its default is kept back. On an
// early release the main process sends the key again, and only that default runs.
import { areaOf, fractionOf, WHOLE, type Rectangle } from '../../../../common/geometry.ts';
import type { HeldOkQuery } from '../../../../common/remote-messages.ts';
import { viewportRectangle } from '../../boxes.ts';
import type { RemoteHost } from '../../host.ts';
import { focusedElement } from '../../tree.ts';
import type { ActiveField } from '../active-field.ts';
import { afterListeners, hiddenFromPage, swallow, type Reaction } from '../own-handling.ts';
import { partInView } from '../focus/targets.ts';
import type { Keys } from './keys.ts';

/** The middle of a link that wraps may lie beside its text, so this is its first line. */
function boxOf(element: Element | undefined): Rectangle | undefined {
  const line = element?.getClientRects()[0];
  const seen = element && line && partInView(element, line);
  if (seen && areaOf(seen) > 0) return fractionOf(viewportRectangle(), seen);
  return top === window ? undefined : WHOLE;
}

export class HeldOk {
  /** The press whose default is kept back, with the page's reaction if it has had the key. */
  private kept?: { focused?: HTMLElement; reaction?: Reaction };

  constructor(
    private readonly host: RemoteHost,
    private readonly activeField: ActiveField,
    private readonly keys: Keys,
  ) {}

  /** Must be the first of all listeners. */
  readonly handleKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !event.isTrusted || !this.host.settings.pointer) return;
    const { kept } = this;
    const focused = focusedElement();
    if (!event.repeat) this.kept = undefined;
    if (kept && !event.repeat && this.ask('again')) {
      // A page that has moved the focus meanwhile has answered the key itself.
      if (focused !== kept.focused) swallow(event);
      else if (kept.reaction) hiddenFromPage.set(event, kept.reaction);
    } else if (this.ask('seen')) {
      this.keepBack(event, focused);
    } else if (this.kept) {
      swallow(event);
    }
  };

  /** Must be the last of our listeners, which all come before the page's. */
  readonly hideFromPage = (event: Event): void => {
    if (hiddenFromPage.has(event)) event.stopImmediatePropagation();
  };

  private keepBack(event: KeyboardEvent, focused: HTMLElement | undefined): void {
    const keep = (reaction?: Reaction): boolean => {
      if (this.ask('kept', boxOf(focused))) this.kept ??= { focused, reaction };
      return this.kept !== undefined;
    };
    if (event.shiftKey || (focused && this.activeField.isTypedIn(focused))) {
      this.ask('taken');
    } else if (this.keys.actsFirstOnOk(focused)) {
      if (keep()) swallow(event);
    } else {
      afterListeners(event, (handling, reaction) => {
        if (handling !== 'none') {
          this.kept = undefined;
          this.ask('taken');
        } else if (event.eventPhase === Event.NONE) this.ask('passed', boxOf(focused));
        else if (keep(reaction)) event.preventDefault();
      });
    }
  }

  private ask(step: HeldOkQuery['step'], box?: Rectangle): boolean {
    return this.host.ask({ is: 'held-ok', step, box });
  }
}
