// What is written on each key, as the HTML that simple-keyboard takes.
import type { KeyboardView, KeyCap } from '../../common/built-in-pages.ts';
import type { Translate } from '../../common/texts.ts';
import { ICONS, type IconName } from '../icons.ts';

const icon = (name: IconName): string =>
  `<svg viewBox="0 0 24 24"><path d="${ICONS[name]}"/></svg>`;

const escapeHtml = (text: string): string =>
  text.replace(/[<>&]/g, (one) => `&#${one.charCodeAt(0)};`);

export function labelOf(
  { does, text = '', id }: KeyCap,
  { shift }: KeyboardView,
  t: Translate,
): string {
  switch (does) {
    case undefined:
      // A combining mark needs something to sit on.
      return text === ' ' ? icon('space') : escapeHtml(text.replace(/^\p{M}/u, '◌$&'));
    case 'shift':
      return icon(shift === 'locked' ? 'capsLock' : 'shift');
    case 'layout':
      return icon('globe') + escapeHtml(text);
    case 'suggestion':
      return `<bdi>${escapeHtml(id === undefined ? t('keyboard_no_suggestions') : text)}</bdi>`;
    case 'more':
      return text ? escapeHtml(text) + icon('right') : icon('start');
    case 'home':
      return icon('start');
    case 'letters':
      return 'abc';
    case 'symbols':
      return '#+=';
    case 'accents':
      return 'éàñ';
    case 'clear':
    case 'done':
      return `<bdi>${escapeHtml(t(does))}</bdi>`;
    case 'go':
    case 'search':
    case 'send':
    case 'next':
      return `<bdi>${escapeHtml(t(`keyboard_${does}`))}</bdi>`;
    default:
      return icon(does);
  }
}
