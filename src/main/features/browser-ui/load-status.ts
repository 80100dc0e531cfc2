import { EventEmitter } from 'node:events';
import type { BarsView } from '../../../common/built-in-pages.ts';
import { withoutCredentials } from '../../../common/text.ts';
import type { SceneWidget } from '../../core/scene/scene.ts';
import { ERR_ABORTED } from '../../core/widgets/page.ts';
import type { Widget } from '../../core/widgets/widget.ts';

const MAX_SHOWN_URL_LENGTH = 2000;
/** Electron reports only the stages of a load. */
const PROGRESS = { started: 0.25, answered: 0.6, parsed: 0.85 };

type Status = Pick<BarsView, 'url' | 'security' | 'progress' | 'canGoBack' | 'canGoForward'>;

/** What the bars show about a widget's page. */
export class LoadStatus extends EventEmitter<{ changed: [] }> {
  private progress = PROGRESS.started;
  /** The origin whose server has answered. Chromium's error page has the URL, but no connection. */
  private answeredOrigin?: string;

  constructor(private readonly widget: Widget) {
    super();
    const { page, window } = widget;
    const advance = (progress = this.progress): void => {
      this.progress = progress;
      this.emit('changed');
    };
    window.contents.on('did-start-navigation', ({ isMainFrame, isSameDocument }) => {
      if (isMainFrame && !isSameDocument) advance(PROGRESS.started);
    });
    window.contents.on('did-navigate', (_event, url) => {
      this.answeredOrigin = URL.canParse(url) ? new URL(url).origin : undefined;
      advance(PROGRESS.answered);
    });
    window.contents.on('did-fail-load', (_event, code, _description, _url, isMainFrame) => {
      if (isMainFrame && code !== ERR_ABORTED) this.answeredOrigin = undefined;
    });
    window.contents.on('dom-ready', () => advance(PROGRESS.parsed));
    for (const change of ['settled', 'forgotten'] as const) {
      page.on(change, () => advance());
    }
  }

  of({ url }: SceneWidget): Status {
    const { page } = this.widget;
    const isConnected = /^https?:/.test(url) && new URL(url).origin === this.answeredOrigin;
    return {
      url: withoutCredentials(url).slice(0, MAX_SHOWN_URL_LENGTH),
      security: isConnected ? (url.startsWith('https:') ? 'secure' : 'insecure') : 'none',
      progress: page.state.is === 'loading' ? this.progress : undefined,
      canGoBack: page.canGo(-1),
      canGoForward: page.canGo(1),
    };
  }
}
