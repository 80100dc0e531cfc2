import { Code } from '../../../common/codes.ts';
import type { ScreenStatus } from '../../../common/console-messages.ts';
import { ignored } from '../../core/api/handlers.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { WindowKind } from '../../core/reconciler/window-kind.ts';
import { changeDisplay } from '../../core/scene/display.ts';
import type { Scene } from '../../core/scene/scene.ts';
import { namesOfModes } from '../../platform/compositor/mode.ts';
import type { Calibration } from './calibration/calibration.ts';
import type { Cec } from './cec/cec.ts';
import { ModeKeeper } from './mode-keeper.ts';
import { parseMode, type Wanted } from './modes.ts';
import { Power, type SavedPower } from './power.ts';
import type { Config } from './settings.ts';
import type { Matrix } from './values.ts';

/** The scene has the rest. */
export interface Saved {
  power: SavedPower;
  mode?: Wanted;
  matrix?: Matrix;
  isSelected?: boolean;
}

const UNCALIBRATED: Matrix = [1, 0, 0, 0, 1, 0];

export async function start(core: Core, config: Config, saved?: Saved): Promise<Running<Saved>> {
  const { store, compositor, events, run } = core;
  const power = new Power(core, config, saved?.power);
  const modes = new ModeKeeper(core, saved?.mode);
  const windowKinds: Record<string, WindowKind> = {};
  const keyHandlers = [power.keyHandler];
  let matrix: Matrix | undefined;
  let calibration: Calibration | undefined;
  let cec: Cec | undefined;

  function setMatrix(next: Matrix | undefined): void {
    if (next ?? matrix) compositor.setTouchCalibration(next ?? UNCALIBRATED);
    matrix = next;
    core.saveSoon();
  }

  const setBrightness = async (percent: number): Promise<string | undefined> =>
    (await import('./brightness.ts')).setBrightness(core, config.screen.backlight, percent);

  /** What the configuration said when it was last applied. A call holds until that changes. */
  let applied = saved && { ...config.screen, ...config.input };
  async function applySettings(): Promise<void> {
    const [old, now] = [applied, (applied = { ...config.screen, ...config.input })];
    if (now.mode !== (old?.mode ?? '')) modes.wanted = parseMode(now.mode);
    await modes.follow();
    if (now.margins !== old?.margins)
      await store.change((scene) => changeDisplay(scene, { margins: now.margins }));
    if (now.brightness !== old?.brightness) await setBrightness(now.brightness ?? 100);
    if (now.touch_calibration !== old?.touch_calibration) setMatrix(now.touch_calibration);
    if (now.on_hours !== old?.on_hours || (!old && !now.on)) await power.applyConfiguration();
  }

  function publishChange({ display }: Scene, { display: before }: Scene): void {
    const { isOn: on, brightness: { percent = 100 } = {} } = display;
    if (on !== before.isOn) {
      const { cause } = power.state;
      events.publish('SYSTEM_EV_SCREEN_POWER_CHANGED', on ? 'on' : 'off', { on, cause });
      cec?.followScreen();
    }
    if (percent !== (before.brightness?.percent ?? 100))
      events.publish('SYSTEM_EV_BRIGHTNESS_CHANGED', String(percent), { percent });
  }

  setMatrix(saved?.matrix);
  await applySettings();
  if (config.cec.enabled) {
    const { Cec } = await import('./cec/cec.ts');
    cec = new Cec(core, config.cec, power, saved && { isSelected: saved.isSelected === true });
  }

  return {
    calls: {
      async setScreenPower({ on }) {
        const wasOn = power.isOn;
        await power.set(on, 'call');
        // The TV may have gone to standby or to another input by itself.
        if (on && wasOn) cec?.followScreen();
        await compositor.settle();
        if (on === wasOn) return ignored(`The screen is ${on ? 'on' : 'off'} already.`);
        if (on || run.backend === 'drm' || config.screen.off_mode === 'black') return;
        return {
          code: Code.SUCCESS,
          message: `The ${run.backend} backend powers nothing down, so it is black.`,
        };
      },
      setScreenMode: async ({ mode }) =>
        (await modes.set(mode)) ? undefined : ignored('The screen has that mode already.'),
      async setScreenBrightness({ percent }) {
        const fault = await setBrightness(percent);
        return {
          code: Code.SUCCESS,
          message: fault ? `The picture is dimmed, since ${fault}.` : '',
        };
      },
      async calibrateTouch() {
        const { Calibration } = await import('./calibration/calibration.ts');
        if (!calibration) {
          calibration = new Calibration(core, power, setMatrix);
          Object.assign(windowKinds, calibration.windowKinds);
          keyHandlers.push(calibration.keyHandler);
        }
        return (await calibration.begin()) ? undefined : ignored('The targets are shown already.');
      },
    },
    windowKinds,
    keyHandlers,
    publishChange,
    status: (): ScreenStatus => ({
      isOn: power.isOn,
      brightness: store.scene.display.brightness?.percent ?? 100,
      mode: compositor.screen.mode,
      modes: namesOfModes(compositor.modes),
      matrix,
      cec: cec?.status,
    }),
    save: () => ({ power: power.state, mode: modes.wanted, matrix, isSelected: cec?.isSelected }),
    async onReload() {
      await applySettings();
      power.watch();
    },
    onTimeZone: () => power.followHours(),
    open() {
      power.watch();
      cec?.start();
    },
    close() {
      power.stop();
      calibration?.stop();
      cec?.stop();
    },
  };
}
