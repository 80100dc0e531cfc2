// What the bars' buttons do.
import type { BarCommand, Notice, WayOut } from '../../common/own-pages.ts';
import type { Config } from '../config/schema.ts';
import { describePage, removeWindow } from '../scene/changes.ts';
import { update } from '../scene/edit.ts';
import { getWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Eraser } from '../storage/erase.ts';
import { isUrl, normalizeUrl } from '../widgets/url.ts';
import type { Widget, Widgets } from '../widgets/widgets.ts';
import type { Dialogs } from './dialogs.ts';

const ZOOMS = [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4];

export interface CommandParts {
  config: Config;
  store: SceneStore;
  widgets: Widgets;
  dialogs: Dialogs;
  eraser: Eraser;
}

const homeOf = ({ config }: CommandParts, { page }: Widget): string =>
  normalizeUrl(config.bars.home_url || page.home, Infinity);

/** What the error page offers. */
export function waysOut(parts: CommandParts, widget: Widget): WayOut[] {
  const { page } = widget;
  const ways: WayOut[] = ['retry'];
  if (page.canGo(-1)) ways.push('back');
  if (homeOf(parts, widget) !== page.url) ways.push('home');
  return ways;
}

/** The viewer's next keys are for the new page. */
function go({ store }: CommandParts, { id, page }: Widget, typed: string): void {
  const url = normalizeUrl(typed, Infinity);
  page.load(url);
  void store.change((scene) =>
    update(describePage(scene, id, { url }), id, { barsHaveKeys: false }),
  );
}

/** A viewer must not reach the box's files. */
export function openAddress(
  parts: CommandParts,
  widget: Widget,
  typed: string,
): Notice | undefined {
  if (!isUrl(typed) || !/^https?:/.test(normalizeUrl(typed, Infinity))) return 'bad-address';
  go(parts, widget, typed);
  return undefined;
}

async function erase(
  { dialogs, eraser }: CommandParts,
  { id }: Widget,
): Promise<Notice | undefined> {
  const { accepted } = await dialogs.ask(id, { kind: 'erase', host: '', message: '', text: '' });
  if (!accepted) return;
  try {
    await eraser.unloadAndErase();
  } catch {
    return 'not-erased';
  }
  return 'erased';
}

export async function runCommand(
  parts: CommandParts,
  widget: Widget,
  command: BarCommand,
): Promise<Notice | undefined> {
  const { store } = parts;
  const { id, page } = widget;
  const { zoom = 1 } = getWindow(store.scene, id);
  const zoomTo = (next = zoom): Promise<void> =>
    store.change((scene) => update(scene, id, { zoom: next }));

  if (command === 'erase') return erase(parts, widget);
  if (command === 'back' || command === 'forward') page.go(command === 'back' ? -1 : 1);
  else if (command === 'home') go(parts, widget, homeOf(parts, widget));
  else if (command === 'retry') page.retry();
  else if (command === 'reload') page.reload();
  else if (command === 'stop') page.stop();
  else if (command === 'zoom-in') await zoomTo(ZOOMS.find((step) => step > zoom));
  else if (command === 'zoom-out') await zoomTo(ZOOMS.findLast((step) => step < zoom));
  else await store.change((scene) => removeWindow(scene, id));
  return undefined;
}
