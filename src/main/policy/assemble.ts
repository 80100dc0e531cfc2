// Wires up all that limits what pages may do.
import { join } from 'node:path';
import { app, type Session } from 'electron';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import { readLaunch } from '../launch/options.ts';
import type { NoteMessage } from '../recovery/floods.ts';
import { createDownloadGuard } from '../video/downloads.ts';
import type { Speakers } from '../widgets/speakers.ts';
import { normalizeUrl } from '../widgets/url.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { Windows } from '../widgets/windows.ts';
import { installAuthorities } from './authorities.ts';
import { createBlockedReporter } from './blocked.ts';
import { recheckCertificateDates } from './certificate-dates.ts';
import { readGrants } from './grants.ts';
import { ExtraHeaders } from './headers.ts';
import { guardLinks } from './links.ts';
import { LocalFiles } from './local-files.ts';
import { confineOwnPages } from './own-pages.ts';
import { answerPermissions } from './permissions.ts';
import { refusePrompts } from './prompts.ts';
import { readProxy } from './proxy.ts';
import { guardRequests, type Rules } from './requests.ts';
import { Responses } from './responses.ts';
import { disableSpellChecker } from './spell-checker.ts';
import { UrlLists } from './url-lists.ts';
import { removeSharedWorkers } from './workers.ts';

interface Parts {
  config: Config;
  session: Session;
  windows: Windows;
  widgets: Widgets;
  speakers: Speakers;
  events: EventHub;
  noteMessage: NoteMessage;
}

/** Must run before Electron is ready. */
export function configurePolicy(config: Config): void {
  const { network, inspector } = config;
  removeSharedWorkers(config);
  // Unlike a session's, this one is the service workers' too.
  if (network.user_agent !== '') app.userAgentFallback = network.user_agent;
  if (inspector.port !== 0)
    app.commandLine.appendSwitch('remote-debugging-port', String(inspector.port));
  if (network.authorities.length > 0) {
    // It goes with the run's folder, so no trust outlives the configuration that gave it.
    const home = join(readLaunch(process.env).runDir, 'home');
    installAuthorities(network.authorities, home);
    app.setPath('home', home);
  }
}

/** Must end before the first window is made. */
export async function assemblePolicy(parts: Parts): Promise<Responses> {
  const { config, session, windows, widgets, events, speakers } = parts;
  const proxy = readProxy(config);
  const rules: Rules = {
    lists: new UrlLists(config),
    files: new LocalFiles(config.files.folders),
    headers: new ExtraHeaders(config.network.headers),
    mayFetchVideo: createDownloadGuard(events, speakers),
    report: createBlockedReporter(widgets, events),
  };
  const { home_url: homeUrl } = config.bars;
  if (homeUrl !== '') rules.files.admitFolderOf(normalizeUrl(homeUrl, Infinity));

  disableSpellChecker(session);
  recheckCertificateDates(proxy);
  confineOwnPages(windows);
  answerPermissions(session, readGrants(config), rules.report, parts.noteMessage);
  refusePrompts(parts, rules.report);
  guardRequests(session, widgets, rules);
  const responses = new Responses(session, config);
  guardLinks(widgets, rules);
  if (proxy) await session.setProxy(proxy);
  return responses;
}
