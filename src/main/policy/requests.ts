// All that is done before a request, since Electron keeps only one listener for each event. The
// filters are as narrow as the configuration lets them be: a request outside them runs none of this.
import type { Session } from 'electron';
import type { MayFetchVideo } from '../video/downloads.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { ReportBlocked } from './blocked.ts';
import type { ExtraHeaders } from './headers.ts';
import type { LocalFiles } from './local-files.ts';
import type { UrlLists } from './url-lists.ts';

export interface Rules {
  lists: UrlLists;
  files: LocalFiles;
  headers: ExtraHeaders;
  mayFetchVideo: MayFetchVideo;
  report: ReportBlocked;
}

const EVERY_URL = ['<all_urls>'];

export function guardRequests(session: Session, widgets: Widgets, rules: Rules): void {
  const { lists, files, headers, mayFetchVideo, report } = rules;

  session.webRequest.onBeforeRequest(
    lists.areEmpty ? { urls: EVERY_URL, types: ['media'] } : { urls: EVERY_URL },
    (request, answer) => {
      const { url } = request;
      if (lists.blocks(url)) {
        report(request.webContents, 'url', url);
        answer({ cancel: true });
      } else if (request.resourceType === 'media') {
        void mayFetchVideo(request.frame, url).then((mayFetch) => {
          answer({ cancel: !mayFetch });
        });
      } else {
        answer({});
      }
    },
  );

  // Files are judged here, because no one filter above could mean "any video, and any file".
  session.webRequest.onBeforeSendHeaders(
    { urls: headers.areEmpty ? ['file:///*'] : EVERY_URL },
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
