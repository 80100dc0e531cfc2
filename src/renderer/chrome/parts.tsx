import type { JSX } from 'preact';
import type { ChromeAction } from '../../common/built-in-pages.ts';
import type { Translate } from '../../common/texts.ts';
import { ICONS, type IconName } from '../icons.ts';

export interface Common {
  t: Translate;
  logo?: string;
  act: (action: ChromeAction) => void;
}

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg viewBox="0 0 24 24" data-icon={name}>
      <path d={ICONS[name]} />
    </svg>
  );
}
