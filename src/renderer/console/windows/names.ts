import type { WindowState } from '../../../common/console-messages.ts';

const LONGEST_NAME = 80;

export const titleOf = ({ title, appId, url, kind }: WindowState): string =>
  (title || appId || url || kind).slice(0, LONGEST_NAME);

export const nameOf = (window: WindowState): string => `${window.id} ${titleOf(window)}`;
