// What the bars' buttons do.
import type { BarCommand, BarMessage, WayOut } from '../../../common/built-in-pages.ts';
import { isUrl, normalizeUrl } from '../../base/url.ts';
import type { Core } from '../../core/core.ts';
import { removeWindow } from '../../core/scene/changes.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { getWidget } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Dialogs } from './dialogs.ts';
import type { Config } from './settings.ts';

const ZOOMS = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4];

export interface BrowserUi extends Core {
  config: Config;
  dialogs: Dialogs;
}

const homeOf = ({ config }: BrowserUi, { page }: Widget): string =>
  normalizeUrl(config.bars.home_url || page.home, Infinity);

/** The buttons that the error page offers. */
export function waysOut(ui: BrowserUi, widget: Widget): WayOut[] {
  const { page } = widget;
  const ways: WayOut[] = ['retry'];
  if (page.canGo(-1)) ways.push('back');
  if (page.isPopup || homeOf(ui, widget) !== page.url) ways.push('home');
  return ways;
}

/** Loads the URL in place of all the widget's pages, and gives the keys back to the page. */
function go({ store, widgets }: BrowserUi, widget: Widget, typed: string): void {
  const { id } = widget;
  const url = normalizeUrl(typed, Infinity);
  const { page } = widget.stack.bottom;
  const wasLoaded = page.status.is === 'loaded';
  widgets.loadInBottom(widget, url);
  if (wasLoaded) page.stayIfNoPage();
  void store.change((scene) => updateWidget(scene, id, { url, barsHaveKeys: false }));
}

/** Opens only web URLs: a viewer must not reach the box's files. */
export function openAddress(ui: BrowserUi, widget: Widget, typed: string): BarMessage | undefined {
  if (!isUrl(typed) || !/^https?:/.test(normalizeUrl(typed, Infinity))) return 'bad-address';
  go(ui, widget, typed);
  return undefined;
}

async function erase(
  { dialogs, storage }: BrowserUi,
  widget: Widget,
): Promise<BarMessage | undefined> {
  const { accepted } = await dialogs.ask(widget, {
    kind: 'erase',
    host: '',
    message: '',
    text: '',
  });
  if (!accepted) return;
  try {
    await storage.reset(widget.profile, 'viewer');
  } catch {
    return 'not-erased';
  }
  return 'erased';
}

export async function runCommand(
  ui: BrowserUi,
  widget: Widget,
  command: BarCommand,
): Promise<BarMessage | undefined> {
  const { store } = ui;
  const { id, page } = widget;
  const { zoom = 1, isStart } = getWidget(store.scene, id);
  const zoomTo = (next = zoom): Promise<void> =>
    store.change((scene) => updateWidget(scene, id, { zoom: next }));

  if (command === 'erase') return erase(ui, widget);
  if (command === 'back' || command === 'forward') page.go(command === 'back' ? -1 : 1);
  // Nobody would open a widget that is kept up again.
  else if (command === 'home' || (command === 'close' && isStart))
    go(ui, widget, homeOf(ui, widget));
  else if (command === 'retry') page.retry();
  else if (command === 'reload') page.reload();
  else if (command === 'stop') page.stop();
  else if (command === 'zoom-in') await zoomTo(ZOOMS.find((step) => step > zoom));
  else if (command === 'zoom-out') await zoomTo(ZOOMS.findLast((step) => step < zoom));
  else await store.change((scene) => removeWindow(scene, id));
  return undefined;
}
