// Terminals know HTML's entities under HbbTV's doctype, and many forgive markup that is not XML.
import { repairFragment } from '../../common/xhtml-repair.ts';

/** Chromium would show a red box over a page that has an error which no repair has removed. */
export function hideParserError(): void {
  addEventListener('DOMContentLoaded', () => {
    const error = document.querySelector('parsererror');
    if (error) console.warn(error.querySelector('div')?.textContent);
    error?.remove();
  });
}

/** XML has no names for most characters, so this gives their numbers. */
function toNumbers(entity: string): string {
  const { body } = document.implementation.createHTMLDocument();
  body.innerHTML = entity;
  return body.textContent.replace(/./gsu, (one) => `&#${one.codePointAt(0) ?? 0};`);
}

/** Has markup that a script inserts repaired if Chromium refuses it. `onInserted` follows each. */
export function forgiveFragments(onInserted: () => void): void {
  const forgiving = (insert: (...given: unknown[]) => void) =>
    function (this: Element, ...given: unknown[]): void {
      try {
        insert.apply(this, given);
      } catch (error) {
        if (!(error instanceof DOMException) || error.name !== 'SyntaxError') throw error;
        insert.apply(this, given.with(-1, repairFragment(String(given.at(-1)), toNumbers)));
      }
      onInserted();
    };
  for (const name of ['innerHTML', 'outerHTML', 'insertAdjacentHTML']) {
    const own = Object.getOwnPropertyDescriptor(Element.prototype, name) ?? {};
    const part = 'set' in own ? 'set' : 'value';
    const insert = Reflect.get(own, part) as (...given: unknown[]) => void;
    Object.defineProperty(Element.prototype, name, { [part]: forgiving(insert) });
  }
}
