import type { WebContents } from 'electron';
import type { KeyDefinition } from '../input/keys.ts';
import { hasPanel, panelHasKeys } from '../scene/bars.ts';
import { findWindow, focusOf, isShown, type SceneWindow, type Size } from '../scene/scene.ts';
import type { WidgetWindow } from '../widgets/widget-window.ts';
import type { Widget } from '../widgets/widgets.ts';
import { LoadStatus } from './load-status.ts';
import { Panel, panelAreaOf, type PanelParts } from './panel.ts';

/** One dialog often follows another. */
const KEEP_UNUSED_MS = 3000;

/** The widgets' panels. Each has a process, and so exists only while it has something to show. */
export class Panels {
  private readonly open = new Map<number, Panel>();
  private readonly unused = new Map<number, NodeJS.Timeout>();
  private readonly statuses = new WeakMap<Widget, LoadStatus>();

  constructor(private readonly parts: PanelParts) {
    const draw = (id: number): void => this.open.get(id)?.draw();
    parts.dialogs.on('changed', draw);
    parts.widgets.on('opened', (widget) => {
      const status = new LoadStatus(widget).on('changed', () => {
        draw(widget.id);
      });
      this.statuses.set(widget, status);
      this.open.get(widget.id)?.moveTo(widget, status);
    });
  }

  /** A widget's page or its panel. */
  showing(contents: WebContents): Widget | undefined {
    const panel = [...this.open.values()].find(({ pane }) => pane.window.contents === contents);
    return panel?.pane ?? this.parts.widgets.showing(contents);
  }

  /** Which of a widget's two windows its keys go to. Undefined if it is no widget. */
  paneWithKeys(id: number): Widget | undefined {
    const widget = findWindow(this.parts.store.scene, id);
    if (widget?.kind !== 'widget') return;
    return (
      (panelHasKeys(widget) ? this.open.get(id)?.pane : undefined) ?? this.parts.widgets.get(id)
    );
  }

  /** The keys that work the focused widget's error page. */
  take({ key }: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    const { scene } = this.parts.store;
    const focused = findWindow(scene, focusOf(scene) ?? 0);
    const panel = focused?.trouble && !panelHasKeys(focused) && this.open.get(focused.id);
    if (!panel) return;
    if (key === 'Enter') return isRepeat ? Promise.resolve() : panel.pressChosen();
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    panel.choose(key === 'ArrowLeft' ? -1 : 1);
    return Promise.resolve();
  }

  async windowReadyForKeys(id: number): Promise<WidgetWindow | undefined> {
    const pane = this.paneWithKeys(id);
    const panel = pane?.isPanel ? this.open.get(id) : undefined;
    await panel?.page.untilRendered();
    await pane?.window.untilReadyForKeys();
    return pane?.window;
  }

  /** For the reconciler. It lingers a while when it has nothing to show. */
  prepare(wanted: SceneWindow, screen: Size): Panel['page'] | undefined {
    const { id } = wanted;
    const isUsed = hasPanel(wanted);
    const isDue = isUsed && isShown(this.parts.store.scene, wanted);
    const panel =
      this.open.get(id) ?? (isDue ? this.create(id, panelAreaOf(wanted, screen)) : undefined);
    if (!panel) return;
    this.keepWhile(id, isUsed);
    panel.draw();
    return panel.page;
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    for (const id of this.open.keys())
      if (!windows.some((window) => window.id === id)) this.close(id);
  }

  private create(id: number, size: Size): Panel | undefined {
    const widget = this.parts.widgets.get(id);
    const status = this.statuses.get(widget);
    if (status) this.open.set(id, new Panel(this.parts, widget, status, size));
    return this.open.get(id);
  }

  private keepWhile(id: number, isUsed: boolean): void {
    if (isUsed) {
      clearTimeout(this.unused.get(id));
      this.unused.delete(id);
    } else if (!this.unused.has(id)) {
      this.unused.set(id, setTimeout(this.close.bind(this), KEEP_UNUSED_MS, id));
    }
  }

  private close(id: number): void {
    clearTimeout(this.unused.get(id));
    this.unused.delete(id);
    this.open.get(id)?.destroy();
    this.open.delete(id);
  }
}
