import type { Core } from '../core.ts';
import { findWidget } from '../scene/scene.ts';
import type { Widget } from '../widgets/widget.ts';

/** Whether the page gets every key and no help. A widget's bars and dialogs still get help. */
export function isTvApp({ store, hooks }: Pick<Core, 'store' | 'hooks'>, widget: Widget): boolean {
  if (widget.isChrome) return false;
  // An app's popup is another's page, such as a sign-in.
  const isMarked = !widget.page.isPopup && findWidget(store.scene, widget.id)?.tvApp === true;
  return isMarked || hooks.all('isTvApp').some((says) => says(widget));
}
