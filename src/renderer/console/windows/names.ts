import type { WindowState } from '../../../common/console-messages.ts';
import { shorten } from '../../../common/text.ts';

const MAX_NAME_LENGTH = 80;

export const titleOf = ({ title, appId, url, kind }: WindowState): string =>
  shorten(title || appId || url || kind, MAX_NAME_LENGTH);

export const nameOf = (window: WindowState): string => `${window.id} ${titleOf(window)}`;
