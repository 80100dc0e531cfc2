// Cause: Electron always starts GTK, though Mullion shows nothing of GTK's. See ToolkitInitialized in
// https://github.com/electron/electron/blob/main/shell/browser/electron_browser_main_parts.cc
// Gain: 9% of a launch, about 40 ms.
// Switch: MULLION_DISABLE_WORKAROUNDS=gtk-theme
import { join } from 'node:path';
import { app } from 'electron';
import { isWorkaroundOn } from './switch.ts';

/** Spares GTK the parsing of its own theme, and the loading of every cursor. */
export function lightenGtk(): void {
  if (!isWorkaroundOn('gtk-theme')) return;
  const { env } = process;
  const { XCURSOR_PATH: cursors } = env;
  env.XCURSOR_PATH = env.GTK_DATA_PREFIX = join(__dirname, 'gtk');
  env.GTK_THEME = 'mullion';
  // Chromium loads the cursors for itself, once a page needs one.
  app.once('ready', () => {
    if (cursors === undefined) delete env.XCURSOR_PATH;
    else env.XCURSOR_PATH = cursors;
  });
}
