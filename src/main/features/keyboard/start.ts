import * as z from 'zod';
import { Code, MullionError } from '../../../common/codes.ts';
import { Ipc } from '../../../common/ipc.ts';
import { FIELD_ACTIONS, FIELD_KINDS } from '../../../common/remote-messages.ts';
import { MAX_SUGGESTIONS } from '../../../common/picker-messages.ts';
import { quote } from '../../../common/text.ts';
import { openWindow } from '../../core/calls/widget-calls.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import type { WindowKind } from '../../core/reconciler/window-kind.ts';
import type { SceneComponent } from '../../core/scene/scene.ts';
import { choices, rectangle } from '../../core/widgets/shapes.ts';
import { publishKeyboardEvents } from './events.ts';
import { chooseLayouts } from './layouts.ts';
import { addKeyboard, asShown, showsKeyboard } from './scene.ts';
import type { Config } from './settings.ts';
import { VirtualKeyboard, type KeyboardReport, type KeyboardSettings } from './virtual-keyboard.ts';

/**
 * These keys are diverted while a keyboard shows. If Enter were only refused, Chromium would still
 * deliver its character, after the key that it pressed. The arrows must stay in order with Enter.
 */
const KEYBOARD_KEYS = ['Enter', 'ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight'];

const field = z.object({
  kind: z.enum(FIELD_KINDS),
  action: z.enum(FIELD_ACTIONS),
  isNumber: z.boolean().optional(),
  suggestions: choices(MAX_SUGGESTIONS).optional(),
});
const SELECT = z.object({
  is: z.literal('select'),
  by: z.enum(['ok', 'pointer', 'focus']),
  field,
  box: rectangle,
});
const REPORT: z.ZodType<KeyboardReport> = z.discriminatedUnion('is', [
  z.object({ is: z.literal('field-near'), field }),
  z.object({ is: z.literal('field-box'), box: rectangle }),
  z.object({ is: z.literal('field-left') }),
  z.object({ is: z.literal('suggestions'), choices: choices(MAX_SUGGESTIONS) }),
]);

export function start(
  core: Core,
  config: Config,
  saved?: KeyboardSettings,
): Running<KeyboardSettings> {
  const { store, events, windows, frameMessages, appearance } = core;
  const options = { windows, layouts: chooseLayouts(config) };
  const keyboard = new VirtualKeyboard(core, options, saved ?? config.keyboard);
  const { components, fieldKeyboard } = keyboard;
  let language = '';
  function followLanguage(): void {
    if (appearance.language === language) return;
    ({ language } = appearance);
    options.layouts = chooseLayouts(config, language, appearance.isChosenByCall);
    for (const one of [fieldKeyboard.keyboard, ...components.open.values()])
      one?.offer(options.layouts);
  }
  followLanguage();
  appearance.on('changed', followLanguage);
  frameMessages.onQuery(Ipc.REMOTE_QUERY, SELECT, (query, from) => keyboard.select(query, from));
  frameMessages.onMessage(Ipc.REMOTE_REPORT, REPORT, (report, from) => {
    keyboard.handleReport(report, from);
  });

  const kind: WindowKind<SceneComponent> = {
    // The keyboard of a text field is no window of the scene, but must follow each change too.
    follow(scene) {
      components.follow(scene);
      return fieldKeyboard.follow(scene);
    },
    surfacesOf: (component) => components.surfacesOf(component),
    pidOf: (component) => components.pidOf(component),
  };

  return {
    calls: {
      setVirtualKeyboard: (settings) => keyboard.configure(settings),
      newComponent({ componentType, parentId, ...corner }) {
        if (componentType === 'keyboard')
          return openWindow(core, addKeyboard(store.scene, corner, parentId));
        throw new MullionError(
          Code.ERR_INVALID_TYPE,
          `component_type must be keyboard, not ${quote(componentType)}.`,
        );
      },
    },
    windowKinds: { keyboard: kind },
    adjustScene: asShown,
    publishChange(scene, previous) {
      publishKeyboardEvents(scene, previous, events);
    },
    keyHandlers: [
      {
        priority: 40,
        handle: (key, isRepeat) => keyboard.handleKey(key, isRepeat),
        divertedKeys: (scene) => (showsKeyboard(scene) ? KEYBOARD_KEYS : []),
      },
    ],
    freeMemory: () => keyboard.freeMemory(),
    afterInput: () => keyboard.settled,
    save: () => keyboard.currentSettings,
    stop() {
      keyboard.dispose();
    },
  };
}
