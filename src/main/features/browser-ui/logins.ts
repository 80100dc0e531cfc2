// HTTP logins, of a site or of a proxy.
import type { AuthInfo } from 'electron';
import type { DialogReply } from '../../../common/built-in-pages.ts';
import { withoutCredentials } from '../../../common/text.ts';
import type { LoginRequest } from '../../core/widgets/url-login.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Dialogs } from './dialogs.ts';

const MAX_REALM_LENGTH = 200;

export function answerLogins(widget: Widget, dialogs: Dialogs): void {
  const { contents } = widget.window;
  /** Requests that need the same login share one dialog. */
  const asked = new Map<string, Promise<DialogReply>>();
  let destination = '';
  let hasOwnPassword = false;
  contents.on('did-start-navigation', ({ isMainFrame, isSameDocument, url }) => {
    if (!isMainFrame || isSameDocument) return;
    destination = url;
    hasOwnPassword = url !== withoutCredentials(url);
  });
  contents.on('did-redirect-navigation', ({ isMainFrame, url }) => {
    if (isMainFrame) destination = url;
  });

  /** Another site's image must not ask in the page's name, and a URL's wrong password fails once. */
  function mayAsk({ url }: LoginRequest, { isProxy }: AuthInfo): boolean {
    const isOwn = URL.canParse(destination) && new URL(destination).origin === new URL(url).origin;
    return isProxy || (isOwn && !hasOwnPassword && url === withoutCredentials(url));
  }

  contents.on('login', (event, request: LoginRequest, info, answer) => {
    // The operator's logins, and that of the URL which the page was given, have been asked first.
    if (event.defaultPrevented || !mayAsk(request, info)) return;
    event.preventDefault();
    const key = JSON.stringify([info.host, info.port, info.realm]);
    const reply =
      asked.get(key) ??
      dialogs
        .ask(widget, {
          kind: 'login',
          host: info.isProxy ? `${info.host}:${info.port}` : new URL(request.url).host,
          message: info.realm.slice(0, MAX_REALM_LENGTH),
          text: '',
          isRetry: request.firstAuthAttempt === false,
          isInsecure: info.isProxy || request.url.startsWith('http:'),
        })
        .finally(() => asked.delete(key));
    asked.set(key, reply);
    void reply.then(({ accepted, text, password }) => {
      if (accepted) answer(text, password);
      else answer();
    });
  });
}
