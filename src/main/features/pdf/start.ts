import { PDF_SCHEME } from '../../../common/pdf.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { DOCUMENT_TYPES, EVERY_URL } from '../../platform/sessions/request-filters.ts';
import { Replacer } from './replacer.ts';
import { headersForViewer } from './responses.ts';
import { Server } from './server.ts';
import type { Config } from './settings.ts';
import { UnseenPdfs } from './unseen.ts';

export function start({ frameMessages }: Core, { pdf, ui }: Config): Running {
  const options = { language: ui.language, maxMib: pdf.max_mib };
  const server = new Server();
  const unseen = new UnseenPdfs(frameMessages, options);
  return {
    onSession(session, requests) {
      session.protocol.handle(PDF_SCHEME, ({ url }) => server.answer(url));
      // Electron keeps a response's headers, whatever the interceptor gives in their place.
      requests.addRewriter({
        urls: EVERY_URL,
        types: DOCUMENT_TYPES,
        rewrite: (response) => headersForViewer(response, pdf.show_attachments),
      });
    },
    onWidget(widget) {
      widget.window.documents.addHandler(new Replacer(widget, server, options).handle);
      unseen.watch(widget.window.contents);
    },
  };
}
