import type { Event, HandlerDetails, LoadURLOptions, WebContents } from 'electron';
import { Allowance } from '../../../common/allowance.ts';
import { Throttle } from '../../../common/throttle.ts';
import type { Core } from '../../core/core.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { framesOf } from '../../platform/electron/frames.ts';
import type { Rules } from './requests.ts';

/** How fast a widget's pages may open windows, and how fast each may follow links with a target. */
const PACE = { burst: 10, intervalMs: 500 };

/** A load from here is not held to what the page itself may open. */
const IN_PLACE = /^(https?|file):/;

const allowances = new WeakMap<Widget['stack'], Allowance>();

/**
 * Whether the page may be covered or replaced. Electron names no frame and blocks no popup, so an
 * advert in a frame could otherwise take the widget with nobody there.
 */
function isWelcome({ window }: Widget, { referrer }: HandlerDetails): boolean {
  const { origin } = window.contents.mainFrame;
  return (
    window.hasHadInput ||
    referrer.url.startsWith(`${origin}/`) ||
    framesOf(window.contents).every((frame) => frame.origin === origin)
  );
}

/**
 * Electron does not tell a link from window.open, so the preload gives each such call a feature. A
 * form's POST gets a window too: a load from here would lose its origin, and with that the
 * protection of SameSite cookies.
 */
const isPlainLink = ({ url, features, frameName, postBody }: HandlerDetails): boolean =>
  features === '' && frameName === '' && !postBody && IN_PLACE.test(url);

function loadOptionsOf({ referrer: httpReferrer, postBody }: HandlerDetails): LoadURLOptions {
  if (!postBody) return { httpReferrer };
  const { data: postData, contentType, boundary } = postBody;
  const type = boundary ? `${contentType}; boundary=${boundary}` : contentType;
  return { httpReferrer, postData, extraHeaders: `content-type: ${type}` };
}

/** What WIDGET_EV_BLOCKED says of a URL that no new window may have. */
function findObjection(
  url: string,
  contents: WebContents,
  { lists, files }: Rules,
): string | undefined {
  if (url.startsWith('file:'))
    return files.blocks(url) || !contents.getURL().startsWith('file:') ? 'file' : undefined;
  if (url.startsWith('data:')) return 'popup';
  if (!/^(https?|blob|about|javascript):|^$/.test(url)) return 'external-protocol';
  return lists.blocks(url) ? 'url' : undefined;
}

function hasRoom({ hooks }: Core, { stack }: Widget): boolean {
  try {
    for (const check of hooks.all('checkNewWindow')) check();
  } catch {
    return false;
  }
  const allowance = allowances.get(stack) ?? new Allowance(PACE);
  allowances.set(stack, allowance);
  return allowance.take();
}

/**
 * Decides which new windows open, and loads a plain link in place. Stops a page's own navigation to
 * a blocked URL before it becomes a load, whose failure would replace the page.
 */
export function guardLinks(core: Core, widget: Widget, rules: Rules): void {
  const { window, page } = widget;
  const { contents } = window;
  const { lists, files, report } = rules;
  const check = (navigation: Event<{ url: string }>): void => {
    const { url } = navigation;
    if (!lists.blocks(url) && !files.blocks(url)) return;
    navigation.preventDefault();
    report(contents, url.startsWith('file:') ? 'file' : 'url', url);
  };

  const links = new Throttle(PACE);
  // A link that waits must not replace a page that was asked for since.
  let loads = 0;
  page.on('asked', () => loads++);
  const follow = (request: HandlerDetails): void => {
    const loadsBefore = loads;
    const run = (): void => {
      if (loads === loadsBefore && !contents.isDestroyed())
        page.follow(request.url, loadOptionsOf(request));
    };
    if (IN_PLACE.test(request.url)) links.add('link', { run });
  };

  contents.setWindowOpenHandler((request) => {
    const { url } = request;
    window.emit('opening');
    const objection =
      findObjection(url, contents, rules) ?? (isWelcome(widget, request) ? undefined : 'popup');
    if (objection) {
      report(contents, objection, url);
    } else if (isPlainLink(request)) {
      follow(request);
    } else {
      const allowed = core.widgets.allowPopup(widget, url, () => follow(request));
      if (allowed && hasRoom(core, widget)) return allowed;
      report(contents, 'popup', url);
    }
    return { action: 'deny' };
  });
  contents.on('will-navigate', check);
  contents.on('will-redirect', (navigation) => {
    if (navigation.isMainFrame && !page.isLeaving) check(navigation);
  });
}
