import type { Size } from '../../../common/geometry.ts';
import type { AnyBuiltInPage } from '../../platform/electron/built-in-page.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { SceneWidget, SceneWindow } from '../scene/scene.ts';
import type { Page } from './page.ts';
import type { Stack } from './stack.ts';

/** A widget, with one of its pages. */
export interface Widget {
  readonly id: number;
  readonly profile: string;
  readonly window: PageWindow;
  readonly page: Page;
  /** All of the widget's pages, this one among them. */
  readonly stack: Stack<Widget>;
  /** Set where `window` is the one with the widget's bars and dialog. */
  readonly isChrome?: boolean;
}

/** The built-in pages that lie over widgets, with their bars, dialogs and error pages. */
export interface WidgetChrome {
  find(id: number): AnyBuiltInPage | undefined;
  /** Opens the widget's chrome if there is something to show, and brings it up to date. */
  prepare(widget: SceneWidget, screen: Size): AnyBuiltInPage | undefined;
  closeAllBut(windows: readonly SceneWindow[]): void;
}
