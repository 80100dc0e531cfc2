import { PDF_SCHEME, type ViewerOptions } from '../../../common/pdf.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { DOCUMENT_TYPES, EVERY_URL } from '../../platform/sessions/request-filters.ts';
import { Replacer } from './replacer.ts';
import { headersForViewer } from './responses.ts';
import { Server } from './server.ts';
import type { Config } from './settings.ts';
import { UnseenPdfs } from './unseen.ts';

export function start({ frameMessages, appearance }: Core, { pdf }: Config): Running {
  /** They go in a URL, so they have only the viewer's texts, and no logo. */
  function options(): ViewerOptions {
    const { catalogue, theme } = appearance;
    const own = Object.entries(catalogue.texts).filter(([key]) => /^(pdf_|ok_key)/.test(key));
    return {
      catalogue: { ...catalogue, texts: Object.fromEntries(own) as typeof catalogue.texts },
      theme: { properties: theme.properties },
      maxMib: pdf.max_mib,
    };
  }
  const server = new Server();
  const unseen = new UnseenPdfs(frameMessages, options);
  const replacers = new WeakMap<Widget, Replacer>();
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
      const replacer = new Replacer(widget, server, options);
      replacers.set(widget, replacer);
      widget.window.documents.addHandler(replacer.handle);
      unseen.watch(widget.window.contents);
    },
    isViewer: (widget, url) => replacers.get(widget)?.hasReplaced(url) === true,
  };
}
