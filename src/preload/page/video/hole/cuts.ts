// The CSS that leaves holes in what one element paints.
import { roundEdges, subtract, type Rectangle } from '../../../../common/geometry.ts';
import { borderBoxOf, holdsPositioned, scaleOf } from '../../boxes.ts';

/** Past any page's edge, since a shadow or an overflow may reach beyond its box. */
const EVERYWHERE: Rectangle = { x: -1e5, y: -1e5, width: 3e5, height: 3e5 };
const PICTURE_PROPERTIES = ['image', 'size', 'position', 'repeat', 'attachment', 'blend-mode'];

type Declarations = Record<string, string>;

/**
 * Returns the rules for the holes as they are now, from what was read of the element's own style.
 */
export type Cut = (selector: string, holes: Rectangle[]) => string;

function rule(selector: string, declarations: Declarations): string {
  const lines = Object.entries(declarations).map(([name, value]) => `${name}:${value}!important;`);
  return `${selector}{${lines.join('')}}`;
}

function around(holes: Rectangle[]): Rectangle[] {
  return holes.reduce((left, hole) => left.flatMap((part) => subtract(part, hole)), [EVERYWHERE]);
}

/** What is left around the holes, in the element's own pixels. */
function remainder(element: Element, holes: Rectangle[]): Rectangle[] {
  const box = borderBoxOf(element);
  const scale = scaleOf(element, box);
  const isUnscaled = scale.x === 1 && scale.y === 1;
  // Chromium paints an unscaled box on whole pixels, and the player's window lies on them.
  const origin = isUnscaled ? roundEdges(box) : box;
  const own = holes.map(roundEdges).map(({ x, y, width, height }) => ({
    x: (x - origin.x) / scale.x,
    y: (y - origin.y) / scale.y,
    width: width / scale.x,
    height: height / scale.y,
  }));
  return around(own);
}

function clipTo(parts: Rectangle[]): Declarations {
  const path = parts.map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`);
  return { 'clip-path': `path("${path.join('')}")` };
}

/** A colour cannot be cut, but it can be painted in strips. The first colour lies on top. */
function paintInStrips(colours: string[], parts: Rectangle[]): Declarations {
  const strips = colours.flatMap((colour) =>
    parts.map(
      ({ x, y, width, height }) =>
        `linear-gradient(${colour},${colour}) ${x}px ${y}px/${width}px ${height}px no-repeat border-box`,
    ),
  );
  return { background: strips.join() || 'none' };
}

const isClear = (colour: string): boolean => /^rgba\(.*, 0\)$|\/ 0\)$|^#\w{6}00$/.test(colour);

function readBackground(element: Element): { colours: string[]; picture?: Declarations } {
  const style = getComputedStyle(element);
  const colours = isClear(style.backgroundColor) ? [] : [style.backgroundColor];
  if (style.backgroundImage === 'none') return { colours };
  const names = PICTURE_PROPERTIES.map((name) => `background-${name}`);
  return {
    colours,
    picture: Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)])),
  };
}

/** A picture moves to a pseudo-element, which can be clipped without the element's children. */
function findFreePseudo(element: Element): string | undefined {
  return ['::before', '::after'].find((name) => getComputedStyle(element, name).content === 'none');
}

const PSEUDO = {
  content: '""',
  display: 'block',
  position: 'absolute',
  margin: '0',
  padding: '0',
  'pointer-events': 'none',
};

export function cutWhole(element: Element): Cut {
  return (selector, holes) => rule(selector, clipTo(remainder(element, holes)));
}

/** Clipping would not do: Chromium fills the whole window with a full-screen backdrop's colour. */
export function cutBackdrop(modal: Element): Cut {
  const { backgroundColor } = getComputedStyle(modal, '::backdrop');
  return (selector, holes) =>
    rule(`${selector}::backdrop`, paintInStrips([backgroundColor], around(holes.map(roundEdges))));
}

/** Undefined if the element has no background. */
export function cutBackground(element: Element, anchorName: string): Cut | undefined {
  const { colours, picture } = readBackground(element);
  if (!picture && colours.length === 0) return;
  const pseudo = picture && findFreePseudo(element);
  const style = getComputedStyle(element);
  const borders = [
    style.borderTopWidth,
    style.borderRightWidth,
    style.borderBottomWidth,
    style.borderLeftWidth,
  ];
  const over: Declarations = holdsPositioned(style)
    ? { inset: borders.map((width) => `-${width}`).join(' ') }
    : {
        'position-anchor': anchorName,
        inset: 'anchor(top) anchor(right) anchor(bottom) anchor(left)',
      };

  return (selector, holes) => {
    const parts = remainder(element, holes);
    const own = rule(selector, paintInStrips(colours, parts));
    if (!pseudo) return own;
    const behindChildren = {
      'z-index': '-1',
      'border-radius': 'inherit',
      width: 'auto',
      height: 'auto',
    };
    return (
      own +
      rule(selector, { isolation: 'isolate', 'anchor-name': anchorName }) +
      rule(selector + pseudo, {
        ...PSEUDO,
        ...behindChildren,
        ...over,
        ...picture,
        ...clipTo(parts),
      })
    );
  };
}

/** The element whose background fills the whole page: the root's, or else the body's. */
export function findCanvasOwner(): Element {
  const root = document.documentElement;
  const { colours, picture } = readBackground(root);
  return picture || colours.length > 0 ? root : (root.querySelector(':scope > body') ?? root);
}

/**
 * On a page with a dark colour scheme, Chromium paints that scheme's colour instead of the
 * widget's.
 */
function baseColour(widgetBackground: string): string {
  const probe = document.documentElement.animate({ columnRuleColor: 'Canvas' }, { fill: 'both' });
  const { columnRuleColor: canvas } = getComputedStyle(document.documentElement);
  probe.cancel();
  return canvas === 'rgb(255, 255, 255)' ? widgetBackground : canvas;
}

/** For the root element, which takes over the owner's background and the widget's beneath it. */
export function cutCanvas(owner: Element, widgetBackground = '#00000000'): Cut {
  const root = document.documentElement;
  const { colours, picture } = readBackground(owner);
  const pseudo = picture && findFreePseudo(root);
  const allColours = isClear(widgetBackground)
    ? colours
    : [...colours, baseColour(widgetBackground)];

  return (selector, holes) => {
    const parts = remainder(root, holes);
    const own =
      rule(selector, paintInStrips(allColours, parts)) +
      (owner === root ? '' : rule(`${selector}>body`, { background: 'none' }));
    if (!pseudo) return own;
    // The pseudo-element is laid out in the root's box, and its picture repeats under a transparent
    // border to the page's end.
    const size = {
      left: '0',
      top: '0',
      width: '100%',
      height: `${root.offsetHeight}px`,
      'box-sizing': 'content-box',
    };
    const rest = `${Math.max(0, root.scrollHeight - root.offsetHeight)}px solid transparent`;
    return (
      own +
      rule(selector + pseudo, {
        ...PSEUDO,
        ...size,
        'border-bottom': rest,
        'z-index': '-2147483647',
        ...picture,
        ...clipTo(parts),
      })
    );
  };
}
