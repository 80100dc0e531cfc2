// What all pages share: their stored data, and no spell checker.
import type { Session } from 'electron';
import type { Widgets } from './widgets.ts';

/** With a language, the spell checker would fetch its dictionary from the internet. */
export function disableSpellChecker(session: Session): void {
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
