// Makes rectangles of the page see-through. No CSS erases what lies behind an element, so each thing
// that is painted there gets a hole of its own. What lies above, such as controls, stays as it is.
import type { Rectangle } from '../../../../common/geometry.ts';
import { findSurroundings } from './beneath.ts';
import {
  cutBackdrop,
  cutBackground,
  cutCanvas,
  cutWhole,
  findCanvasOwner,
  type Cut,
} from './cuts.ts';
import { isA, rootsOf } from '../../tree.ts';

const MARK = 'data-mullion-hole';
/** Three ids' worth of specificity, to win over the page's own !important. */
const WEIGHT = ':not(#_#_#_)';
const RESCAN_MS = 250;

interface Hole {
  element: Element;
  rectangle: Rectangle;
  background?: string;
}

interface Marked {
  number: number;
  /** By the kind of cut, with the anchors of the holes that it makes. */
  cuts: Map<string, { cut: Cut; anchors: object[] }>;
}

/** By their anchors. A frame with two videos in it has two holes. */
const holes = new Map<object, Hole>();
const marked = new Map<Element, Marked>();
let above: Element[] = [];
let lastNumber = 0;
let rescan: ReturnType<typeof setTimeout> | undefined;
let tools:
  | { rules: CSSStyleSheet; stillness: CSSStyleSheet; changes: MutationObserver; text: string }
  | undefined;

function createTools(): NonNullable<typeof tools> {
  const stillness = new CSSStyleSheet();
  // A transition would make the element's own style unreadable, and the hole late.
  stillness.replaceSync(
    `[${MARK}]${WEIGHT} { transition-property: transform, opacity, width, height, inset !important }`,
  );
  const matters = ({ target, attributeName }: MutationRecord): boolean =>
    attributeName !== MARK && !above.some((element) => element.contains(target));
  const changes = new MutationObserver((records) => {
    if (!rescan && records.some(matters)) scanSoon();
  });
  return { rules: new CSSStyleSheet(), stillness, changes, text: '' };
}

function draw(): void {
  const rules = [...marked.values()].flatMap(({ number, cuts }) =>
    [...cuts.values()].map(({ cut, anchors }) =>
      cut(
        `[${MARK}="${number}"]${WEIGHT}`,
        anchors.flatMap((anchor) => holes.get(anchor)?.rectangle ?? []),
      ),
    ),
  );
  const text = rules.join('');
  if (!tools || text === tools.text) return;
  tools.text = text;
  tools.rules.replaceSync(text);
}

function mark(
  element: Element,
  kind: string,
  anchor: object,
  makeCut: (number: number) => Cut | undefined,
): void {
  const entry: Marked = marked.get(element) ?? { number: ++lastNumber, cuts: new Map() };
  const cut = entry.cuts.get(kind)?.cut ?? makeCut(entry.number);
  if (!cut) return;
  entry.cuts.set(kind, { cut, anchors: [...(entry.cuts.get(kind)?.anchors ?? []), anchor] });
  marked.set(element, entry);
}

function markSurroundings(anchor: object, hole: Hole): void {
  const { whole, containers, modal, above: over } = findSurroundings(hole.element, hole.rectangle);
  const [root, owner] = [document.documentElement, findCanvasOwner()];
  above.push(...over);
  mark(root, 'canvas', anchor, () => cutCanvas(owner, hole.background));
  if (owner !== root) mark(owner, 'owner', anchor, () => () => '');
  if (modal) mark(modal, 'backdrop', anchor, () => cutBackdrop(modal));
  for (const element of whole) mark(element, 'whole', anchor, () => cutWhole(element));
  for (const element of containers.filter((one) => one !== root && one !== owner)) {
    mark(element, 'background', anchor, (number) => cutBackground(element, `--mullion-${number}`));
  }
}

function scan(): void {
  clearTimeout(rescan);
  rescan = undefined;
  const { rules, stillness, changes } = (tools ??= createTools());
  changes.disconnect();
  above = [];
  for (const { cuts } of marked.values()) cuts.clear();

  // With our rules off, the page's own styles can be read.
  rules.disabled = true;
  for (const [anchor, hole] of holes) markSurroundings(anchor, hole);
  for (const [element, { number, cuts }] of marked) {
    const root = element.getRootNode();
    if (cuts.size === 0) {
      // The element's own style must be back before its transitions are.
      getComputedStyle(element).getPropertyValue('background-color');
      element.removeAttribute(MARK);
      marked.delete(element);
    } else if (isA(root, Document) || isA(root, ShadowRoot)) {
      if (element.getAttribute(MARK) !== String(number)) element.setAttribute(MARK, String(number));
      if (!root.adoptedStyleSheets.includes(rules)) root.adoptedStyleSheets.push(rules, stillness);
    }
  }
  draw();
  rules.disabled = false;
  for (const root of [...holes.values()].flatMap(({ element }) => rootsOf(element)))
    changes.observe(root, { attributes: true, childList: true, subtree: true });
}

function scanSoon(): void {
  rescan ??= setTimeout(scan, RESCAN_MS);
}

/** Cuts this anchor's hole, or moves it. */
export function cutHole(anchor: object, hole: Hole): void {
  const isNew = !holes.has(anchor);
  holes.set(anchor, hole);
  if (isNew) {
    scan();
  } else {
    draw();
    scanSoon();
  }
}

export function fillHole(anchor: object): void {
  if (holes.delete(anchor)) scan();
}
