import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { createBlockedReporter } from './blocked.ts';
import { recheckCertificateDates } from './certificate-dates.ts';
import { refusePrompts } from './desktop-dialogs.ts';
import { guardFrameLinks } from './frame-links.ts';
import { ExtraHeaders } from './headers.ts';
import { guardLinks } from './links.ts';
import { LocalFiles } from './local-files.ts';
import { LocalNetwork } from './local-network.ts';
import { answerPermissions, readGrants } from './permissions.ts';
import { readProxy } from './proxy.ts';
import { RefusalNotices } from './refusal-notices.ts';
import { findObjection, guardLocalNetwork, guardRequests, type Rules } from './requests.ts';
import { EVERY_ORIGIN, type Config } from './settings.ts';
import { UrlLists } from './url-lists.ts';
import { confineWorkers } from './workers.ts';

export function start(core: Core, config: Config): Running {
  const { widgets, events, sessions, hooks } = core;
  const proxy = readProxy(config);
  const isGranted = readGrants(config);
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
  const guardsNetwork = !config.permissions.local_network.includes(EVERY_ORIGIN);
  recheckCertificateDates(sessions, proxy);
  refusePrompts(core, rules.report);

  return {
    async onSession(session, requests) {
      // The session refuses every download by itself.
      session.on('will-download', (_event, download, contents) => {
        if (download.hasUserGesture()) notices.awaitServer(contents);
        rules.report(contents, 'download', download.getURL());
      });
      answerPermissions(session, isGranted, rules.report, widgets);
      guardRequests(session, requests, widgets, { ...rules, report: publish });
      if (guardsNetwork) guardLocalNetwork(requests, new LocalNetwork(session, isGranted), publish);
      confineWorkers(requests, config);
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
      const network = guardsNetwork ? new LocalNetwork(contents.session, isGranted) : undefined;
      const what = await findObjection(url, origin, rules, network);
      if (what) publish(contents, what, url);
      return what !== undefined;
    },
  };
}
