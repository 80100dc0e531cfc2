import { session as electronSessions, type Session } from 'electron';
import { DEFAULT_PROFILE } from '../../base/names.ts';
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

type ApplyPolicy = (session: Session, requests: RequestFilters) => Promise<void>;

function sessionOf(profile: string, folder: string | undefined): Session {
  if (folder === undefined) return electronSessions.fromPartition(`pages-${profile}`);
  // Electron's own session has the data folder's profile open already.
  if (profile === DEFAULT_PROFILE) return electronSessions.fromPartition('');
  return electronSessions.fromPath(folder);
}

/** The only maker of a Session. Electron never frees one. */
export class Sessions {
  private readonly byProfile = new Map<string, Session>();
  private forBuiltInPages?: Session;

  /** `applyPolicy` puts all that the features want on a session of pages. */
  constructor(private readonly applyPolicy: ApplyPolicy) {}

  forPages(profile = DEFAULT_PROFILE): Session {
    const session = this.byProfile.get(profile);
    if (!session) throw new Error('A window was made before its session.');
    return session;
  }

  /** Built-in pages get no permissions, in case one is ever tricked into running a page's text. */
  get builtIn(): Session {
    return (this.forBuiltInPages ??= this.createLocked('built-in-pages'));
  }

  /** The session has the whole policy before anybody can use it. Without a folder, it is in memory. */
  async createForPages(
    profile: string,
    folder?: string,
  ): Promise<{ session: Session; requests: RequestFilters }> {
    const session = lock(sessionOf(profile, folder));
    const requests = new RequestFilters(session.webRequest);
    await this.applyPolicy(session, requests);
    this.byProfile.set(profile, session);
    return { session, requests };
  }

  /** For a session that no untrusted page is loaded in. */
  createLocked(partition: string): Session {
    return lock(electronSessions.fromPartition(partition));
  }
}
