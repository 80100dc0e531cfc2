import type { Session } from 'electron';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { RequestFilters } from '../../platform/sessions/request-filters.ts';
import { Access } from './access.ts';
import { createBlockedReporter } from './blocked.ts';
import { refusePrompts } from './desktop-dialogs.ts';
import { guardFrameLinks } from './frame-links.ts';
import { ExtraHeaders } from './headers.ts';
import { guardLinks } from './links.ts';
import { LocalFiles } from './local-files.ts';
import { LocalNetwork } from './local-network.ts';
import { answerPermissions, readGrants, type IsGranted } from './permissions.ts';
import { readProxy } from './proxy.ts';
import { RefusalNotices } from './refusal-notices.ts';
import {
  findObjection,
  guardFilesAndAddHeaders,
  guardLists,
  guardLocalNetwork,
  type Rules,
} from './requests.ts';
import { EVERY_ORIGIN, type Config } from './settings.ts';
import { UrlLists } from './url-lists.ts';
import { confineWorkers, filledLists } from './workers.ts';

export function start(core: Core, config: Config): Running {
  const { widgets, events, hooks } = core;
  const proxy = readProxy(config);
  let grants = readGrants(config);
  const isGranted: IsGranted = (name, url) => grants(name, url);
  const notices = new RefusalNotices(core);
  // A request for a part of a page is only published: the viewer has not asked for it.
  const publish = createBlockedReporter(widgets, events);
  const rules: Rules = {
    lists: new UrlLists(config),
    files: new LocalFiles(config.files.folders, () => hooks.all('trustedUrls').flat()),
    headers: new ExtraHeaders(config.network.headers),
    report(contents, what, url) {
      publish(contents, what, url);
      notices.tell(contents, what, url);
    },
  };
  const access = new Access(core, config, proxy);
  const listsAtStart = filledLists(config);
  const localNetworkOf = (session: Session): LocalNetwork | undefined =>
    config.permissions.local_network.includes(EVERY_ORIGIN)
      ? undefined
      : new LocalNetwork(session, isGranted);
  refusePrompts(core, rules.report);

  /** A filter costs each request a round trip, so a session has only those that the settings need. */
  const filtered = new Map<
    Session,
    { requests: RequestFilters; ends: ((() => void) | undefined)[] }
  >();
  function filter(session: Session, requests: RequestFilters): void {
    const [network, previous] = [localNetworkOf(session), filtered.get(session)];
    guardFilesAndAddHeaders(session, widgets, { ...rules, report: publish });
    const ends = [
      rules.lists.areEmpty ? undefined : guardLists(requests, rules.lists, publish),
      network && guardLocalNetwork(requests, network, publish),
      access.guard(session, requests),
      confineWorkers(requests, config),
    ];
    filtered.set(session, { requests, ends });
    for (const end of previous?.ends ?? []) end?.();
  }

  return {
    async onSession(session, requests) {
      // The session refuses every download by itself.
      session.on('will-download', (_event, download, contents) => {
        if (download.hasUserGesture()) notices.awaitServer(contents);
        rules.report(contents, 'download', download.getURL());
      });
      answerPermissions(session, isGranted, rules.report, widgets);
      access.addSession(session, requests);
      filter(session, requests);
      if (proxy) await session.setProxy(proxy);
    },
    onWidget(widget) {
      guardLinks(core, widget, rules);
      notices.watch(widget);
      guardFrameLinks(widget, rules, notices);
    },
    keyHandlers: [notices.keyHandler],
    blocksUrl: (url) => rules.lists.blocks(url),
    async blocksRequest(url, contents, origin) {
      const { session } = contents;
      const what = await findObjection(url, origin, rules, localNetworkOf(session));
      if (what) publish(contents, what, url);
      return what !== undefined || !(await access.prepare(session, url));
    },
    logIn: (request, url, own) => access.logins.logIn(request, url, own),
    async onReload() {
      grants = readGrants(config);
      rules.lists.update(config);
      rules.files.folders = config.files.folders;
      rules.headers = new ExtraHeaders(config.network.headers);
      const reloaded = access.reload();
      for (const [session, { requests }] of filtered) filter(session, requests);
      await reloaded;
    },
    // Whether pages have SharedWorker is decided at the start.
    appliedInPart() {
      const now = filledLists(config);
      return now.length === 0 || listsAtStart.length === 0 ? [...now, ...listsAtStart] : [];
    },
  };
}
