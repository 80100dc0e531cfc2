import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { Injector } from './injector.ts';
import type { Config } from './settings.ts';

export function start(core: Core, { pages }: Config): Running {
  const injector = new Injector(core, pages.inject);
  const { text_selection: selectsText, pinch_zoom: pinches, swipe_navigation: swipes } = pages;
  if (swipes) {
    core.frameMessages.onMessage(
      Ipc.SWIPE,
      z.union([z.literal(-1), z.literal(1)]),
      (step, { widget }) => {
        widget.page.go(step);
      },
    );
  }
  return {
    preloadSettings: { gestures: { selectsText, pinches, swipes } },
    onSession: (session) => injector.addSession(session),
    onWidget: (widget) => injector.prepare(widget),
    onReload: () => injector.replace(pages.inject),
  };
}
