import * as z from 'zod';
import type { CalibrationView } from '../../../../common/built-in-pages.ts';
import { Code, MullionError } from '../../../../common/codes.ts';
import type { Point } from '../../../../common/geometry.ts';
import { log } from '../../../base/log.ts';
import type { Core } from '../../../core/core.ts';
import type { KeyHandler } from '../../../core/input/key-router.ts';
import { ComponentKind } from '../../../core/reconciler/component-kind.ts';
import type { WindowKind } from '../../../core/reconciler/window-kind.ts';
import { removeWindow } from '../../../core/scene/changes.ts';
import { pixelsOf, project } from '../../../core/scene/display.ts';
import { addComponent, fullScreenOn } from '../../../core/scene/edit.ts';
import { ALL_WORKSPACES, findWindow, type Scene } from '../../../core/scene/scene.ts';
import { BuiltInPage } from '../../../platform/electron/built-in-page.ts';
import type { Power } from '../power.ts';
import type { Matrix } from '../values.ts';
import { fitMatrix, turned, type Sample } from './fit.ts';

type Page = BuiltInPage<CalibrationView, never>;

const TYPE = 'calibration';
/** In fractions of the scene. */
const TARGETS: Point[] = [
  { x: 0.15, y: 0.15 },
  { x: 0.85, y: 0.15 },
  { x: 0.85, y: 0.85 },
  { x: 0.15, y: 0.85 },
  { x: 0.5, y: 0.5 },
];
const TIMEOUT_MS = 60_000;
/** A touch this near the last one is a finger's bounce. */
const MIN_STEP = 0.05;
/** Above the virtual keyboard's and a picker's. */
const PRIORITY = 50;
const BACK_KEYS = ['Escape', 'BrowserBack', 'GoBack'];

function onPanel({ display }: Scene, { x, y }: Point): Point {
  const [{ viewport }, { width, height }] = [project(display), pixelsOf(display)];
  const point = {
    x: (viewport.x + x * viewport.width) / width,
    y: (viewport.y + y * viewport.height) / height,
  };
  return turned(point, display.rotation);
}

/** Shows the targets, and finds the matrix from where they are touched. */
export class Calibration {
  readonly windowKinds: Record<string, WindowKind>;
  readonly keyHandler: KeyHandler = {
    priority: PRIORITY,
    handle: ({ key }) => {
      if (this.id === undefined) return;
      return BACK_KEYS.includes(key) ? this.end() : Promise.resolve();
    },
    divertedKeys: () => (this.id === undefined ? [] : ['Escape']),
  };

  private readonly kind: ComponentKind<{ page: Page }>;
  /** Of the component, while it is open. */
  private id?: number;
  private samples: Sample[] = [];
  private hasMissed = false;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly core: Core,
    private readonly power: Power,
    private readonly apply: (matrix: Matrix) => void,
  ) {
    this.kind = new ComponentKind((component) => {
      const page: Page = new BuiltInPage(core.windows, TYPE, component, z.never(), () => undefined);
      page.show(this.view);
      return { page };
    });
    this.windowKinds = { [TYPE]: this.kind };
    core.compositor.on('touch', (point) => this.note(point));
    core.store.on('changed', (scene, previous) => {
      if (this.id === undefined || !findWindow(previous, this.id)) return;
      const hasMoved = scene.display !== previous.display || scene.magnification !== 1;
      if (hasMoved || !findWindow(scene, this.id)) void this.end();
    });
  }

  private get view(): CalibrationView {
    return { targets: TARGETS, done: this.samples.length, hasMissed: this.hasMissed };
  }

  /** Resolves once the first target shows, or to false if the targets are there already. */
  async begin(): Promise<boolean> {
    const { store, compositor } = this.core;
    await compositor.divertTouches(true).catch(() => {
      throw new MullionError(Code.ERR_SYSTEM_ERROR, 'No touch screen is connected.');
    });
    if (!this.power.isOn) await this.power.set(true, 'call');
    if (this.id !== undefined) return false;
    [this.samples, this.hasMissed] = [[], false];
    this.timer = setTimeout(() => void this.end(), TIMEOUT_MS);
    await store.change((scene) => {
      this.id = scene.nextId;
      const component = { type: TYPE, owner: 0, workspace: ALL_WORKSPACES, isTransient: true };
      const unmagnified = { ...scene, magnification: 1 };
      return addComponent(unmagnified, { ...component, ...fullScreenOn(scene.screen) });
    });
    return true;
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private note(touched: Point): void {
    const [target, last] = [TARGETS[this.samples.length], this.samples.at(-1)?.touched];
    if (this.id === undefined || !target) return;
    if (last && Math.hypot(touched.x - last.x, touched.y - last.y) < MIN_STEP) return;
    this.timer?.refresh();
    this.samples.push({ touched, target: onPanel(this.core.store.scene, target) });
    const isWhole = this.samples.length === TARGETS.length;
    const matrix = isWhole ? fitMatrix(this.samples) : undefined;
    if (matrix) {
      void this.end(matrix);
      return;
    }
    this.hasMissed = isWhole;
    if (isWhole) this.samples = [];
    this.kind.open.get(this.id)?.page.show(this.view);
  }

  /** Without a matrix, touches stay as they were. */
  private async end(matrix?: Matrix): Promise<void> {
    const { id } = this;
    if (id === undefined) return;
    const { compositor, store, events } = this.core;
    this.id = undefined;
    this.stop();
    if (matrix) this.apply(matrix);
    await Promise.all([
      compositor.divertTouches(false),
      store.change((scene) => (findWindow(scene, id) ? removeWindow(scene, id) : scene)),
    ]);
    const data = matrix?.join(', ') ?? '';
    if (matrix) log(`To keep the calibration, set input.touch_calibration = [${data}].`, 'info');
    events.publish('SYSTEM_EV_TOUCH_CALIBRATED', data, { matrix: matrix ?? [] });
  }
}
