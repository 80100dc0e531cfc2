import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, type OnHeadersReceivedListenerDetails } from 'electron';
import * as z from 'zod';
import type { HbbtvQuery, Setup, Terminal } from '../../../common/hbbtv.ts';
import { Ipc } from '../../../common/ipc.ts';
import { VERSION } from '../../../generated/version.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { EVERY_URL, type ResponseHeaders } from '../../platform/sessions/request-filters.ts';
import type { Paused } from '../../platform/electron/document-interceptor.ts';
import { ApplicationWindow, withoutFragment } from './application-window.ts';
import { threeLetterCode } from './language-codes.ts';
import { asXhtml, contentTypeOf, headersOf, kindOf } from './responses.ts';
import type { Config } from './settings.ts';

const WITHOUT_PAGE = [204, 205, 301, 302, 303, 307, 308];

function describeTerminal({ hbbtv }: Config, language: string): Terminal {
  const ordinary = app.userAgentFallback;
  const token = `HbbTV/1.2.1 (;Mullion;Mullion;${VERSION};;)`;
  const uiLanguage = threeLetterCode(language);
  return {
    userAgent: ordinary.includes('HbbTV/') ? ordinary : `${ordinary} ${token}`,
    version: VERSION,
    languages: hbbtv.languages.length > 0 ? hbbtv.languages : [uiLanguage],
    uiLanguage,
    country: hbbtv.country || '???',
  };
}

export function start(core: Core, config: Config): Running {
  const { userAgent } = describeTerminal(config, '');
  if (config.hbbtv.announce) app.userAgentFallback = userAgent;
  const windows = new WeakMap<Widget, ApplicationWindow>();
  let script: string | undefined;

  function windowOf(widget: Widget): ApplicationWindow {
    const window = windows.get(widget) ?? new ApplicationWindow(core, widget, userAgent);
    windows.set(widget, window);
    return window;
  }

  function rewrite(response: OnHeadersReceivedListenerDetails): ResponseHeaders | undefined {
    const { url, resourceType, statusCode, webContents, responseHeaders = {} } = response;
    const widget = webContents && core.widgets.showing(webContents);
    if (!widget || WITHOUT_PAGE.includes(statusCode)) return;
    const kind = kindOf(url, contentTypeOf(responseHeaders));
    const window = kind ? windowOf(widget) : windows.get(widget);
    window?.handleResponse(url, kind, resourceType === 'mainFrame');
    return kind && asXhtml(responseHeaders);
  }

  /** A response from the network comes here after `rewrite`, and a file's before it. */
  function intercept(widget: Widget, response: Paused): Promise<unknown> | undefined {
    const { requestId, request, responseStatusCode = 0 } = response;
    const { devTools } = widget.window;
    if (WITHOUT_PAGE.includes(responseStatusCode)) return;
    const isFile = request.url.startsWith('file:');
    const kind = isFile ? kindOf(request.url, '') : windows.get(widget)?.kindAt(request.url);
    if (isFile && request.url === withoutFragment(widget.page.url) && (kind || windows.has(widget)))
      windowOf(widget).handleResponse(request.url, kind, true);
    const prepared = windows.get(widget)?.untilPrepared();
    if (!kind) {
      // The page after an application waits for its size too. Any other type may be another feature's.
      if (!prepared || !/html/i.test(contentTypeOf(headersOf(response)))) return;
      return prepared.then(() => devTools.trySend('Fetch.continueRequest', { requestId }));
    }
    return Promise.all([import('./repairing.ts'), prepared]).then(([{ deliver }]) =>
      deliver(devTools, response),
    );
  }

  function answer(query: HbbtvQuery, { widget, frame }: Sender): Setup | boolean {
    const window = windows.get(widget);
    if (!window) return false;
    if (query.is === 'setup') {
      const kind = window.kindOf(frame);
      if (!kind) return false;
      script ??= readFileSync(join(__dirname, 'hbbtv.js'), 'utf8');
      return { script, terminal: describeTerminal(config, core.appearance.language), kind };
    }
    // Only the application in the top frame acts on the window.
    const isTop = !frame.parent && window.isShown;
    if (query.is === 'launch') {
      const isAllowed = !core.hooks.all('blocksUrl').some((blocks) => blocks(query.url));
      if (isAllowed && isTop) window.launch();
      return isAllowed;
    }
    if (isTop && query.is === 'keyset') window.hasNavigation = query.hasNavigation;
    else if (isTop) window.destroy();
    return isTop;
  }

  core.frameMessages.onQuery(
    Ipc.HBBTV,
    z.discriminatedUnion('is', [
      z.object({ is: z.enum(['setup', 'destroy']) }),
      z.object({ is: z.literal('keyset'), hasNavigation: z.boolean() }),
      z.object({
        is: z.literal('launch'),
        url: z
          .string()
          .max(config.limits.url_bytes)
          .refine((url) => URL.canParse(url)),
      }),
    ]),
    answer,
  );

  return {
    onSession(_session, requests) {
      requests.addRewriter({ urls: EVERY_URL, types: ['mainFrame', 'subFrame'], rewrite });
    },
    onWidget(widget) {
      widget.window.documents.addHandler((response) => intercept(widget, response));
    },
    isTvApp: (widget) => windows.get(widget)?.hasNavigation === true,
  };
}
