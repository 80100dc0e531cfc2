import { PDF_SCHEME } from '../../../common/pdf.ts';
import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Shows PDFs with pdf.js, since Chromium's viewer cannot be used with a remote control. */
export const pdf: Feature<typeof settings> = {
  settings,
  beforeReady(_config, chromium) {
    chromium.addScheme(PDF_SCHEME, {
      standard: true,
      secure: true,
      // A PDF from a blob: has the policy of the page that made it.
      bypassCSP: true,
      supportFetchAPI: true,
      corsEnabled: true,
    });
  },
  start: lazily(() => import('./start.ts')),
};
