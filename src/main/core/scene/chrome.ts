// A widget's bars, and what they leave for its page.
import type { Bars, BarsMetrics } from '../../../common/built-in-pages.ts';
import { roundEdges, shift, type Rectangle, type Size } from '../../../common/geometry.ts';
import { updateWidget } from './edit.ts';
import { getWidget, onScreen, type Scene, type SceneWidget } from './scene.ts';

export const NO_BARS: Bars = { location: false, history: false, menu: false };

/** In pixels at 720p. */
const ROW_HEIGHT = 56;
const GAP = 10;
const WIDTHS = { history: 124, location: 340, menu: 620, home: 160 };
/** A TV may crop this much of each edge. */
const SAFE_MARGIN = { side: 0.04, top: 0.03 };

export const unitOf = ({ width, height }: Size): number => Math.min(width, height) / 720;

export const hasBars = ({ bars = NO_BARS }: SceneWidget): boolean =>
  bars.location || bars.history || bars.menu || bars.home === true;

/** Whether a dialog, the error page or a kept picture lies over the page. */
export const isPageCovered = ({ hasDialog, error, keptPicture }: SceneWidget): boolean =>
  hasDialog === true || error !== undefined || keptPicture !== undefined;

export const hasChrome = (widget: SceneWidget): boolean => hasBars(widget) || isPageCovered(widget);

/**
 * The bars depend on the widget's size and not its position, so that a move causes no new layout.
 */
export function measureBars(widget: SceneWidget, screen: Size): BarsMetrics {
  const { bars = NO_BARS } = widget;
  const side = widget.width >= screen.width ? Math.round(screen.width * SAFE_MARGIN.side) : 0;
  const top = widget.height >= screen.height ? Math.round(screen.height * SAFE_MARGIN.top) : 0;
  const room = widget.width - 2 * side;
  const right = bars.menu ? WIDTHS.menu : Number(bars.home ?? false) * WIDTHS.home;
  const buttons = Number(bars.history) * WIDTHS.history + right;
  const address = Number(bars.location) * WIDTHS.location;
  const wraps = bars.menu && bars.location && (buttons + address) * unitOf(screen) * 0.85 > room;
  const rows = wraps ? 2 : 1;
  const width = wraps ? WIDTHS.menu : buttons + address;
  const height = rows * (ROW_HEIGHT + GAP) + GAP;
  const unit = Math.min(unitOf(screen), room / width, widget.height / 2 / height);
  return { unit, rows, side, top, height: hasBars(widget) ? top + Math.floor(height * unit) : 0 };
}

/** Relative to the widget's corner. */
export function pageAreaOf(widget: SceneWidget, screen: Size): Rectangle {
  const taken = hasBars(widget) ? measureBars(widget, screen).height : 0;
  const room = { x: 0, y: taken, width: widget.width, height: widget.height - taken };
  return widget.plane ? fitInto(room, widget.plane) : room;
}

/** The viewer's zoom does not apply to a page with a plane. */
export function pageZoomOf(widget: SceneWidget, screen: Size): number {
  const { plane, zoom = 1 } = widget;
  if (!plane) return zoom;
  const { width, height } = pageAreaOf(widget, screen);
  return Math.min(width / plane.width, height / plane.height);
}

/** The largest rectangle of that shape, in the middle of the room. */
function fitInto(room: Rectangle, shape: Size): Rectangle {
  const scale = Math.min(room.width / shape.width, room.height / shape.height);
  const width = Math.max(1, Math.round(shape.width * scale));
  const height = Math.max(1, Math.round(shape.height * scale));
  const [left, top] = [(room.width - width) >> 1, (room.height - height) >> 1];
  return { x: room.x + left, y: room.y + top, width, height };
}

/** Converts a rectangle that is relative to the page's corner into screen coordinates. */
export function pagePartOnScreen(widget: SceneWidget, screen: Size, part: Rectangle): Rectangle {
  return roundEdges(onScreen(widget, shift(part, pageAreaOf(widget, screen))));
}

/** Bars and popups are for ordinary sites, which expect a white background. */
export function backgroundOf(widget: SceneWidget, isPopup = false): string {
  const isWhite = isPopup || (hasBars(widget) && widget.background.endsWith('00'));
  return isWhite ? '#ffffffff' : widget.background;
}

export function showBar(scene: Scene, id: number, bar: keyof Bars, isShown: boolean): Scene {
  const widget = getWidget(scene, id);
  const bars = { ...NO_BARS, ...widget.bars, [bar]: isShown };
  const barsHaveKeys = widget.barsHaveKeys && hasBars({ ...widget, bars });
  return updateWidget(scene, id, { bars, barsHaveKeys });
}

/** Whether the keys go to the widget's bars, dialog or kept picture, and not to its page. */
export const chromeHasKeys = (widget: SceneWidget): boolean =>
  widget.hasDialog === true || widget.barsHaveKeys === true || widget.keptPicture !== undefined;

/**
 * A strip for the bars, or all of the widget while its page is covered. Relative to the
 * widget's corner.
 */
export function chromeAreaOf(widget: SceneWidget, screen: Size): Rectangle {
  const { width, height } = widget;
  return {
    x: 0,
    y: 0,
    width,
    height:
      isPageCovered(widget) || !hasBars(widget)
        ? height
        : Math.max(1, measureBars(widget, screen).height),
  };
}
