// What a page's style or markup says can be clicked.

export const SAYS_CLICKABLE = `[onclick], [ng-click], [role=button], [role=link], [role=checkbox],
  [role=switch], label[for]`;

/** A selector for what gets a hand only under the cursor, and how many sheets it was made from. */
let onHover = { selector: ':is()', sheets: 0 };

function hoverSelectorsIn(owner: CSSStyleSheet | Partial<CSSStyleRule>): string[] {
  const { selectorText, style } = owner as Partial<CSSStyleRule>;
  if (selectorText !== undefined) {
    const isHand = selectorText.includes(':hover') && style?.cursor === 'pointer';
    return isHand ? [selectorText.replaceAll(':hover', ':is(*)')] : [];
  }
  try {
    return [...(owner.cssRules ?? [])].flatMap(hoverSelectorsIn);
  } catch {
    // Another origin's sheet cannot be read.
    return [];
  }
}

export function hasHand(element: Element): boolean {
  if (getComputedStyle(element).cursor === 'pointer') return true;
  const { styleSheets } = document;
  if (styleSheets.length !== onHover.sheets) {
    const selector = `:is(${[...styleSheets].flatMap(hoverSelectorsIn).join()})`;
    onHover = { selector, sheets: styleSheets.length };
  }
  return element.matches(onHover.selector);
}

export const looksClickable = (element: Element): boolean =>
  element.matches(SAYS_CLICKABLE) || hasHand(element);

/** A menu may have the hand, and one listener, for all its items. */
export function isListOfItems(element: Element): boolean {
  const { firstElementChild: first, childElementCount: count } = element;
  if (element.matches('ul, ol, menu, table, tbody')) return first !== null;
  const isAlike = ({ localName, classList }: Element): boolean =>
    localName === first?.localName && classList[0] === first.classList[0];
  return count > 2 && first?.localName === 'div' && [...element.children].every(isAlike);
}
