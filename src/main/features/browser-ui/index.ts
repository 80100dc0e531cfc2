import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** A widget's chrome: its bars, its dialogs and its error page. */
export const browserUi: Feature<typeof settings> = {
  settings,
  start: lazily(() => import('./start.ts')),
};
