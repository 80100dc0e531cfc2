// What shows a window of the scene: a page and its panel, a component, or another program.
import type { Place, Placement } from '../compositor/place.ts';
import type { VirtualKeyboard } from '../keyboard/virtual-keyboard.ts';
import type { CastCard } from '../miracast/card.ts';
import { panelAreaOf } from '../panel/panel.ts';
import type { Panels } from '../panel/panels.ts';
import type { Programs } from '../programs/programs.ts';
import { attachedPartsOf } from '../scene/attachments.ts';
import { backgroundOf, hasPanel, pageAreaOf, panelHasKeys } from '../scene/bars.ts';
import { findWindow, focusOf, type Scene, type SceneWindow } from '../scene/scene.ts';
import type { WidgetWindow } from '../widgets/widget-window.ts';
import type { Widgets } from '../widgets/widgets.ts';

export interface Owners {
  widgets: Widgets;
  panels: Panels;
  keyboard: VirtualKeyboard;
  castCard: CastCard;
  programs: Programs;
}

/** The first piece of a window has its frame. */
export interface Piece {
  place: Place;
  /** Where it differs from what the scene says of the whole window. */
  own: Partial<Placement> & Pick<Placement, 'area'>;
  hasKeys: boolean;
  /** Unless it is another program's. */
  window?: WidgetWindow;
  /** For one of Mullion's own pages, which may still be starting. */
  untilPainted?: () => Promise<void>;
}

function piecesOfWidget(scene: Scene, wanted: SceneWindow, { widgets, panels }: Owners): Piece[] {
  const { screen } = scene;
  const { window } = widgets.ensure(wanted);
  // Under a hole it must be clear, and the page paints it around that.
  const hasHole = scene.windows.some(({ attachment }) => attachment?.widget === wanted.id);
  window.background.set(hasHole ? '#00000000' : backgroundOf(wanted));

  const panel = panels.prepare(wanted, screen);
  const focused = panel && panelHasKeys(wanted) ? panel.window : window;
  const withKeys = wanted.id === focusOf(scene) && focused;
  for (const one of [window, panel?.window]) one?.setFocused(one === withKeys);

  const { place } = window;
  const area = pageAreaOf(wanted, screen);
  const page = { place, window, own: { area }, hasKeys: window === withKeys };
  if (!panel) return [page];
  const opacity = hasPanel(wanted) ? 255 : 0;
  return [
    page,
    {
      place: panel.window.place,
      window: panel.window,
      own: { leader: place, area: panelAreaOf(wanted, screen), opacity, visible: true },
      hasKeys: panel.window === withKeys,
      untilPainted: () => panel.untilPainted(),
    },
  ];
}

export function piecesOf(scene: Scene, wanted: SceneWindow, owners: Owners): Piece[] {
  const { id, kind, width, height, fullScreen, attachment } = wanted;
  const area = { x: 0, y: 0, width, height };
  if (kind === 'widget') return piecesOfWidget(scene, wanted, owners);
  if (kind === 'component') {
    const page = owners.castCard.prepare(wanted) ?? owners.keyboard.components.prepare(wanted);
    const { window } = page;
    const untilPainted = (): Promise<void> => page.untilPainted();
    return [{ place: window.place, window, own: { area }, hasKeys: false, untilPainted }];
  }

  const place = owners.programs.placeOf(id);
  const widget = attachment && findWindow(scene, attachment.widget);
  const own = widget
    ? {
        leader: owners.widgets.ensure(widget).window.place,
        ...attachedPartsOf(attachment, widget, scene.screen),
      }
    : { area, fullScreen };
  return place ? [{ place, own, hasKeys: id === focusOf(scene) }] : [];
}
