// Wires up all that the viewer works with a remote control.
import type { Compositor } from '../compositor/compositor.ts';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import { Interceptor } from '../input/interceptor.ts';
import { KeyRouter, type KeyTaker } from '../input/key-router.ts';
import { KeySender } from '../input/key-sender.ts';
import { announceKeyboards } from '../keyboard/announce.ts';
import type { Layout } from '../keyboard/layouts.ts';
import { VirtualKeyboard } from '../keyboard/virtual-keyboard.ts';
import { Dialogs } from '../panel/dialogs.ts';
import { answerLogins } from '../panel/logins.ts';
import { answerPageDialogs } from '../panel/page-dialogs.ts';
import { Panels } from '../panel/panels.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Eraser } from '../storage/erase.ts';
import type { Speakers } from '../widgets/speakers.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { Windows } from '../widgets/windows.ts';
import { Back } from './back.ts';
import { listenToFrames } from './listen.ts';

interface Parts {
  config: Config;
  store: SceneStore;
  compositor: Compositor;
  windows: Windows;
  widgets: Widgets;
  speakers: Speakers;
  events: EventHub;
  eraser: Eraser;
  miracast: KeyTaker;
}

export interface Remote {
  panels: Panels;
  keyboard: VirtualKeyboard;
  interceptor: Interceptor;
  router: KeyRouter;
}

export function assembleRemote(parts: Parts, layouts: readonly Layout[]): Remote {
  const { config, store, compositor, windows, widgets, events } = parts;
  const dialogs = new Dialogs(store, widgets, config.dialogs.timeout_ms);
  answerPageDialogs(widgets, dialogs);
  answerLogins(widgets, dialogs);
  const panels = new Panels({ ...parts, dialogs });

  const sender = new KeySender(store, compositor, panels);
  const boards = { windows, layouts, language: config.ui.language };
  const keyboard = new VirtualKeyboard({ ...parts, panels, sender }, boards, config.keyboard);
  announceKeyboards(store, events);

  const back = new Back({ store, panels, sender }, config.input.back_goes_back);
  listenToFrames({ ...parts, panels, sender, keyboard, back });
  const interceptor = new Interceptor(events);
  const router = new KeyRouter(
    interceptor,
    [keyboard, dialogs, parts.miracast, panels],
    back.deliver,
  );
  return { panels, keyboard, interceptor, router };
}
