import type { JSX } from 'preact';
import type { ChromeAction } from '../../common/built-in-pages.ts';
import { ICONS, type IconName } from '../icons.ts';
import type { Texts } from '../texts.ts';

export interface Common {
  texts: Texts;
  act: (action: ChromeAction) => void;
}

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg viewBox="0 0 24 24">
      <path d={ICONS[name]} />
    </svg>
  );
}
