// Applications count on the terminal to move the focus, by CSS's nav-up and its kin or else by place.
import { costOfMove, edgeFacing } from '../../common/nearness.ts';
import type { Direction } from '../../common/remote-messages.ts';

const FOCUSABLE =
  ':is(a[href], button, input, select, textarea, iframe, [tabindex]):not(:disabled, [tabindex^="-"], body)';
const NAV = /(?<![\w-])nav-(up|down|left|right)(?=\s*:)/gi;

const read = new WeakSet<CSSStyleSheet>();
let isRegistered = false;

/** Chromium drops the properties that it does not know, so they are read from the sheet's text. */
function textOf({ href, ownerNode }: CSSStyleSheet): string {
  if (!href) return ownerNode?.textContent ?? '';
  try {
    // Waiting keeps the keys in order, and the sheet is most often in the cache.
    const request = new XMLHttpRequest();
    request.open('GET', href, false);
    request.send();
    return request.responseText;
  } catch {
    // The sheet has another origin.
    return '';
  }
}

function keepOnlyNav(parent: CSSStyleSheet | CSSGroupingRule): void {
  for (const [index, rule] of [...[...parent.cssRules].entries()].reverse()) {
    if (rule instanceof CSSStyleRule) {
      for (const name of [...rule.style])
        if (!name.startsWith('--nav-')) rule.style.removeProperty(name);
    } else if (rule instanceof CSSMediaRule) keepOnlyNav(rule);
    else parent.deleteRule(index);
  }
}

/** As custom properties, the declarations take part in Chromium's own cascade. */
function adoptNavOf(sheet: CSSStyleSheet): void {
  for (const rule of sheet.href && !isSameOrigin(sheet.href) ? [] : sheet.cssRules)
    if (rule instanceof CSSImportRule && rule.styleSheet) adoptNavOf(rule.styleSheet);
  if (read.has(sheet)) return;
  read.add(sheet);
  const text = textOf(sheet);
  if (text.search(NAV) === -1) return;
  if (!isRegistered) {
    isRegistered = true;
    for (const side of ['up', 'down', 'left', 'right'])
      CSS.registerProperty({ name: `--nav-${side}`, inherits: false });
  }
  const copy = new CSSStyleSheet();
  copy.replaceSync(text.replace(NAV, (name) => `--${name.toLowerCase()}`));
  keepOnlyNav(copy);
  document.adoptedStyleSheets.push(copy);
}

const isSameOrigin = (url: string): boolean =>
  url.startsWith(`${location.origin}/`) && !!location.host;

function navOf(element: HTMLElement, direction: Direction): string {
  const byScript: unknown = Reflect.get(
    element.style,
    `nav${direction.replace(/^./, (first) => first.toUpperCase())}`,
  );
  if (typeof byScript === 'string' && byScript) return byScript;
  const inline = new RegExp(`nav-${direction}\\s*:([^;]*)`, 'i').exec(
    element.getAttribute('style') ?? '',
  );
  if (inline?.[1]) return inline[1];
  for (const sheet of document.styleSheets) adoptNavOf(sheet);
  return getComputedStyle(element).getPropertyValue(`--nav-${direction}`);
}

/** Returns false unless the focused element names the next one, and that takes the focus. */
export function moveToNamed(direction: Direction): boolean {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLElement) || focused === document.body) return false;
  const target = document.getElementById(/#([^\s;!]+)/.exec(navOf(focused, direction))?.[1] ?? '');
  target?.focus();
  return document.activeElement === target;
}

/** Returns false if there is nothing in that direction. */
export function moveToNearest(direction: Direction): boolean {
  const focused = document.activeElement;
  const viewport = { x: 0, y: 0, width: innerWidth, height: innerHeight };
  const isStart = !focused || focused === document.body;
  const origin = isStart ? edgeFacing(viewport, direction) : focused.getBoundingClientRect();
  const moves = [...document.querySelectorAll<HTMLElement>(FOCUSABLE)].flatMap((element) => {
    const box = element.getBoundingClientRect();
    const cost = element === focused ? undefined : costOfMove(origin, box, direction);
    return cost === undefined ? [] : [{ element, cost }];
  });
  const nearest = moves
    .sort((a, b) => a.cost - b.cost)
    .find(({ element }) =>
      element.checkVisibility({ visibilityProperty: true, opacityProperty: true }),
    );
  nearest?.element.focus();
  return nearest !== undefined;
}
