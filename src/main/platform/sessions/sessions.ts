import { session as electronSessions, type Session } from 'electron';
import { RequestFilters } from './request-filters.ts';

/** Electron grants everything by default, so each session starts with nothing allowed. */
function lock(session: Session): Session {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
  // With a language, the spell checker would fetch its dictionary from the internet.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
  return session;
}

/** The only maker of a Session. */
export class Sessions {
  private firstForPages?: Session;
  private forBuiltInPages?: Session;

  /** `applyPolicy` puts all that the core and the features want on a session of pages. */
  constructor(
    private readonly applyPolicy: (session: Session, requests: RequestFilters) => Promise<void>,
  ) {}

  /** The session that widgets use. */
  get pages(): Session {
    if (!this.firstForPages) throw new Error('A window was made before its session.');
    return this.firstForPages;
  }

  /** Built-in pages get no permissions, in case one is ever tricked into running a page's text. */
  get builtIn(): Session {
    return (this.forBuiltInPages ??= this.createLocked('built-in-pages'));
  }

  /** The session has the whole policy before anybody can use it. */
  async createForPages(partition: string): Promise<Session> {
    const session = this.createLocked(partition);
    await this.applyPolicy(session, new RequestFilters(session.webRequest));
    this.firstForPages ??= session;
    return session;
  }

  /** For a session that no untrusted page is loaded in. */
  createLocked(partition: string): Session {
    return lock(electronSessions.fromPartition(partition));
  }
}
