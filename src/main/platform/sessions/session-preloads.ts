// A window's preload settings are fixed when it is made. A session's preloads are not, and come with
// the window's at no cost. So a small one serves what each frame needs only while a feature is in use.
import { join } from 'node:path';
import type { Session } from 'electron';

/** Electron 35 has replaced these. */
interface OldSession {
  getPreloads(): string[];
  setPreloads(paths: string[]): void;
}

/** `id` names a script of the build. */
export function setSessionPreload(session: Session, id: string, isSet: boolean): void {
  const filePath = join(__dirname, `${id}.js`);
  if (!('registerPreloadScript' in session)) {
    const old = session as OldSession;
    const others = old.getPreloads().filter((path) => path !== filePath);
    old.setPreloads(isSet ? [...others, filePath] : others);
  } else if (isSet !== session.getPreloadScripts().some((script) => script.id === id)) {
    if (isSet) session.registerPreloadScript({ id, type: 'frame', filePath });
    else session.unregisterPreloadScript(id);
  }
}
