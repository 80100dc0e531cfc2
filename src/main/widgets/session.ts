// What all pages share: their permissions and their stored data.
import type { Session } from 'electron';
import type { Widgets } from './widgets.ts';

/** Full screen is harmless: the element fills its widget, and no more. */
const isPermitted = (permission: string): boolean => permission === 'fullscreen';

/** Electron grants every permission and asks where to save each download, unless told otherwise. */
export function restrictSession(session: Session): void {
  session.setPermissionRequestHandler((_page, permission, answer) => {
    answer(isPermitted(permission));
  });
  session.setPermissionCheckHandler((_page, permission) => isPermitted(permission));
  session.on('will-download', (event) => {
    event.preventDefault();
  });
  // With a language, the spell checker would fetch its dictionary from the internet.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}

export async function flushSession(session: Session): Promise<void> {
  session.flushStorageData();
  await session.cookies.flushStore();
}

export async function eraseUserData(session: Session, widgets: Widgets): Promise<void> {
  for (const { page } of widgets.all()) page.forgetHistory();
  await Promise.all([
    session.clearData(),
    // clearData leaves sessionStorage.
    session.clearStorageData(),
    session.clearCodeCaches({}),
    session.clearAuthCache(),
    session.clearHostResolverCache(),
  ]);
  await flushSession(session);
}
