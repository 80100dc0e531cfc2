// Gives a built-in page the language, the direction and the theme that the main process has sent.
import type { Look } from '../common/built-in-pages.ts';
import { translator, type Translate } from '../common/texts.ts';
import { applyTheme } from './apply-theme.ts';

const page = window as unknown as { mullionLook: Look };

let applied: Look | undefined;

/** Call it first in `mullionShow`, which also runs when the language or the theme has changed. */
export function applyAppearance(): { t: Translate; logo?: string } {
  const look = page.mullionLook;
  if (look !== applied) {
    document.documentElement.lang = look.catalogue.language;
    document.documentElement.dir = look.catalogue.direction;
    applyTheme(look.theme);
    applied = look;
  }
  return { t: translator(look.catalogue), logo: look.theme.logo };
}
