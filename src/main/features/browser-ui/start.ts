import type { Bars } from '../../../common/built-in-pages.ts';
import type { SetVisibilityRequest } from '../../../generated/api.ts';
import { normalizeUrl } from '../../base/url.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { showBar } from '../../core/scene/chrome.ts';
import { Chromes } from './chromes.ts';
import { Dialogs } from './dialogs.ts';
import { answerLogins } from './logins.ts';
import { answerPageDialogs } from './page-dialogs.ts';
import type { Config } from './settings.ts';

export function start(core: Core, config: Config): Running {
  const { store, frameMessages } = core;
  const { home_url: homeUrl } = config.bars;
  const dialogs = new Dialogs(store, config.dialogs.timeout_ms);
  const chromes = new Chromes({ ...core, config, dialogs });
  const resetPageDialogs = answerPageDialogs(frameMessages, dialogs);
  const barCall =
    (bar: keyof Bars) =>
    ({ id, visible }: SetVisibilityRequest): Promise<void> =>
      store.change((scene) => showBar(scene, id, bar, visible));

  return {
    calls: {
      setLocationBarVisibility: barCall('location'),
      setHistoryNavigationVisibility: barCall('history'),
      setMenuVisibility: barCall('menu'),
    },
    chrome: chromes,
    keyHandlers: [
      { priority: 30, handle: (key, isRepeat) => dialogs.handleKey(key, isRepeat) },
      { priority: 10, handle: (key, isRepeat) => chromes.handleKey(key, isRepeat) },
    ],
    onWidget(widget) {
      dialogs.cancelWithPage(widget);
      widget.window.contents.on('did-navigate', () => resetPageDialogs(widget));
      answerLogins(widget, dialogs);
      chromes.follow(widget);
    },
    keepsAwake: ({ id }) => dialogs.shownIn(id) !== undefined,
    trustedUrls: homeUrl === '' ? [] : [normalizeUrl(homeUrl, Infinity)],
  };
}
