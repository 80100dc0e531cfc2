// Applies the URL lists, the readable folders, the local network's grants and the extra headers to
// requests.
import type { Session } from 'electron';
import type { Widgets } from '../../core/widgets/widgets.ts';
import { EVERY_URL, type RequestFilters } from '../../platform/sessions/request-filters.ts';
import type { ReportBlocked } from './blocked.ts';
import type { ExtraHeaders } from './headers.ts';
import type { LocalFiles } from './local-files.ts';
import type { LocalNetwork } from './local-network.ts';
import type { UrlLists } from './url-lists.ts';

export interface Rules {
  lists: UrlLists;
  files: LocalFiles;
  headers: ExtraHeaders;

  report: ReportBlocked;
}

/** Returns the function that removes the guard. */
export function guardLists(
  requests: RequestFilters,
  lists: UrlLists,
  report: ReportBlocked,
): () => void {
  return requests.addGuard({
    allows({ url, webContents }) {
      const isBlocked = lists.blocks(url);
      if (isBlocked) report(webContents, 'url', url);
      return !isBlocked;
    },
  });
}

/** A second call replaces the first. */
export function guardFilesAndAddHeaders(session: Session, widgets: Widgets, rules: Rules): void {
  const { files, headers, report } = rules;
  // Files are checked in this event, since a guard for them would make every request cost a round trip.
  session.webRequest.onBeforeSendHeaders(
    { urls: [headers.areEmpty ? 'file:///*' : EVERY_URL] },
    ({ url, webContents, resourceType, requestHeaders }, answer) => {
      if (!url.startsWith('file:')) {
        const extended = headers.addTo(requestHeaders, url);
        answer(extended ? { requestHeaders: extended } : {});
        return;
      }
      const widget = resourceType === 'mainFrame' && webContents && widgets.showing(webContents);
      if (widget) files.admitFolderOf(widget.page.home);
      const cancel = files.blocks(url);
      if (cancel) report(webContents, 'file', url);
      answer({ cancel });
    },
  );
}

export function guardLocalNetwork(
  requests: RequestFilters,
  network: LocalNetwork,
  report: ReportBlocked,
): () => void {
  return requests.addGuard({
    async allows(request) {
      const isBlocked = await network.blocks(request);
      if (isBlocked) report(request.webContents, 'local-network', request.url);
      return !isBlocked;
    },
  });
}

/** Why a frame of that origin may not have the URL, which may also be a file's or a stream's. */
export async function findObjection(
  url: string,
  origin: string,
  { lists, files }: Pick<Rules, 'lists' | 'files'>,
  network?: LocalNetwork,
): Promise<'file' | 'url' | 'local-network' | undefined> {
  if (url.startsWith('file:')) return files.blocks(url) ? 'file' : undefined;
  const { protocol, host, pathname } = new URL(url);
  const isStream = !/^https?:$/.test(protocol);
  // Only a web URL has its host in the one form that the rules know.
  const web = isStream ? `http://${host}${pathname}` : url;
  if (isStream && (host === '' || !URL.canParse(web))) return 'url';
  if (isStream ? lists.blocksStream(protocol, host, pathname) : lists.blocks(url)) return 'url';
  return (await network?.blocksFrom(origin, web)) ? 'local-network' : undefined;
}
