// Mullion's own pages need nothing, so they get nothing, should one ever be made to run a page's text.
import type { Session } from 'electron';
import type { Windows } from '../widgets/windows.ts';
import { disableSpellChecker } from './spell-checker.ts';

const refuse = (event: { preventDefault: () => void }): void => {
  event.preventDefault();
};

function confineSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => {
    answer(false);
  });
  session.setPermissionCheckHandler(() => false);
  session.on('will-download', refuse);
  disableSpellChecker(session);
}

export function confineOwnPages(windows: Windows): void {
  let isSessionConfined = false;
  windows.on('created', ({ contents, isOwnPage }) => {
    if (!isOwnPage) return;
    if (!isSessionConfined) confineSession(contents.session);
    isSessionConfined = true;
    contents.on('will-navigate', refuse);
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}
