import { Code, MullionError } from '../../../common/codes.ts';
import { messageOf, quote } from '../../../common/text.ts';
import { endsWithin, Sequence } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import { nameOfMode, namesOfModes, type Mode } from '../../platform/compositor/mode.ts';
import { fits, MODE_FORM, nearestMode, parseMode, type Wanted } from './modes.ts';

const SWITCH_MS = 30_000;

/** Keeps each screen that is connected as near to the wanted mode as it can be. */
export class ModeKeeper {
  private readonly switches = new Sequence();
  /** The screen and the mode of the last switch that nobody called for. A failed one is not repeated. */
  private tried = '';

  constructor(
    private readonly core: Pick<Core, 'compositor' | 'store' | 'run'>,
    /** With none, the screen is left alone. */
    public wanted?: Wanted,
  ) {
    core.compositor.on('screen', () => void this.follow());
  }

  /** Gives false if the screen has that mode already. */
  set(name: string): Promise<boolean> {
    return this.switches.run(async () => {
      const { compositor, store, run } = this.core;
      const [wanted, { modes }] = [parseMode(name), compositor];
      const refuse = (message: string): never => {
        throw new MullionError(Code.ERR_VALUE_OUTOFRANGE, message);
      };
      if (!wanted) return refuse(`mode must be ${MODE_FORM}, not ${quote(name)}.`);
      if (!modes) throw new MullionError(Code.ERR_SYSTEM_ERROR, 'No screen is connected.');
      const mode = nearestMode(wanted, modes.all, modes.preferred);
      if (!fits(mode, wanted)) {
        const why = run.backend === 'drm' ? '' : `: the ${run.backend} backend changes no mode`;
        const names = namesOfModes(modes).join(', ');
        refuse(`The screen has no mode ${quote(name)}. It has ${names}${why}.`);
      }
      const changes = await this.switchTo(mode);
      this.wanted = wanted;
      this.tried = '';
      await store.change((scene) => scene);
      return changes;
    });
  }

  /** Never rejects. */
  follow(): Promise<void> {
    return this.switches.run(async () => {
      const { wanted } = this;
      const { modes } = this.core.compositor;
      const mode = wanted && modes && nearestMode(wanted, modes.all, modes.preferred);
      const attempt = JSON.stringify([wanted, modes?.all, modes?.current]);
      if (attempt === this.tried) return;
      this.tried = attempt;
      if (!mode) return;
      if (!fits(mode, wanted))
        log(`The screen lacks the mode that was asked for, and gets ${nameOfMode(mode)}.`, 'info');
      await this.switchTo(mode).catch((error: unknown) => log(messageOf(error)));
    });
  }

  private async switchTo(mode: Mode): Promise<boolean> {
    const { compositor } = this.core;
    const name = nameOfMode(mode);
    if (compositor.screen.mode === name) return false;
    await endsWithin(compositor.setMode(mode), SWITCH_MS);
    if (compositor.screen.mode === name) return true;
    throw new MullionError(Code.ERR_SYSTEM_ERROR, `The screen did not take the mode ${name}.`);
  }
}
