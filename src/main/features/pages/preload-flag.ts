// A window's preload settings are fixed when it is made. A session's preloads are not, and come with
// the window's at no cost. So one of them tells each new frame that it must ask for injections.
import { join } from 'node:path';
import type { Session } from 'electron';

const ID = 'injections';

export function setPreloadFlag(session: Session, isSet: boolean): void {
  const filePath = join(__dirname, 'has-injections.js');
  // Electron 35 has replaced setPreloads.
  if (!('registerPreloadScript' in session)) {
    (session as { setPreloads(paths: string[]): void }).setPreloads(isSet ? [filePath] : []);
  } else if (isSet !== session.getPreloadScripts().some(({ id }) => id === ID)) {
    if (isSet) session.registerPreloadScript({ id: ID, type: 'frame', filePath });
    else session.unregisterPreloadScript(ID);
  }
}
