import type { WindowState } from '../../../common/console-messages.ts';

const MAX_NAME_LENGTH = 80;

export const titleOf = ({ title, appId, url, kind }: WindowState): string =>
  (title || appId || url || kind).slice(0, MAX_NAME_LENGTH);

export const nameOf = (window: WindowState): string => `${window.id} ${titleOf(window)}`;
