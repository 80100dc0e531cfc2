import type { Session } from 'electron';

/** With a language, the spell checker would fetch its dictionary from the internet. */
export function disableSpellChecker(session: Session): void {
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}
