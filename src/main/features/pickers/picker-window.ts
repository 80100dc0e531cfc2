import * as z from 'zod';
import {
  PICKER_BUTTONS,
  type PickerAction,
  type PickerView,
} from '../../../common/built-in-pages.ts';
import type { Core } from '../../core/core.ts';
import type { Scene } from '../../core/scene/scene.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';

/** A form often has several lists. */
const KEEP_UNUSED_MS = 60_000;
/** Above the virtual keyboard. */
const ABOVE_ALL = 2 ** 30 + 1;

const ACTION: z.ZodType<PickerAction> = z.discriminatedUnion('is', [
  z.object({ is: z.literal('row'), index: z.int() }),
  z.object({ is: z.literal('step'), column: z.int(), by: z.int().min(-100).max(100) }),
  z.object({ is: z.literal('button'), button: z.enum(PICKER_BUTTONS) }),
]);

/** The picker's page. It covers the screen, so that a small widget's picker is as large as any. */
export class PickerWindow {
  private page?: BuiltInPage<PickerView, PickerAction>;
  private isWanted = false;
  private isVisible = false;
  private unused?: NodeJS.Timeout;

  constructor(
    private readonly core: Pick<Core, 'store' | 'windows'>,
    private readonly act: (action: PickerAction) => void,
  ) {}

  /** Resolves when the screen shows the picker. It appears once drawn, never with an older view. */
  async show(view: PickerView): Promise<void> {
    const { store, windows } = this.core;
    clearTimeout(this.unused);
    this.isWanted = true;
    this.page ??= new BuiltInPage(windows, 'picker', store.scene.screen, ACTION, this.act);
    this.draw(view);
    await this.reconcile();
    await this.page.untilPainted();
    this.isVisible = this.isWanted;
    await this.reconcile();
  }

  draw(view: PickerView): void {
    this.page?.show(view);
  }

  hide(): Promise<void> {
    this.isWanted = this.isVisible = false;
    clearTimeout(this.unused);
    this.unused = setTimeout(() => this.dispose(), KEEP_UNUSED_MS);
    return this.reconcile();
  }

  /** Called by the reconciler for each change of the scene. */
  follow({ screen }: Scene): Promise<void> | undefined {
    if (!this.page) return;
    const { window } = this.page;
    const area = { x: 0, y: 0, ...screen };
    const { isNew } = window.shellWindow;
    window.shellWindow.set({
      ...area,
      area,
      scale: 1,
      opacity: 255,
      visible: this.isVisible,
      rank: ABOVE_ALL,
      focusOnPress: false,
    });
    const drawn = window.present(area, { isNew });
    return this.isWanted ? drawn : undefined;
  }

  dispose(): void {
    clearTimeout(this.unused);
    this.page?.destroy();
    this.page = undefined;
  }

  private reconcile(): Promise<void> {
    return this.core.store.change((scene) => scene);
  }
}
