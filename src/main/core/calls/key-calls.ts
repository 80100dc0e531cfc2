import type { Reply } from '../../../generated/api.ts';
import { ignored, type Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import * as parse from '../input/key-arguments.ts';
import type { KeyDefinition } from '../input/keys.ts';
import { NO_FOCUS, TextTypist } from '../input/text-typist.ts';
import { updateWidget } from '../scene/edit.ts';

export function keyCalls(core: Core) {
  const { keyRouter, interceptor, hooks, compositor, activity, store } = core;
  const typist = new TextTypist(core);

  async function send(
    key: KeyDefinition,
    action: parse.KeyAction = 'press',
    modifiers = 0,
  ): Promise<Reply | undefined> {
    activity.noteInput();
    const isDelivered = await keyRouter.route({ key, action, modifiers, source: 'api' });
    await hooks.afterInput();
    if (isDelivered) return;
    return ignored(NO_FOCUS);
  }

  return {
    sendKey: ({ key }) => send(parse.keyOfByte(key)),

    sendUTF8Char: ({ utf8Char }) => send(parse.keyOfCharacter(utf8Char)),

    sendText: ({ text }) => typist.type(text),

    sendKeyEvent: ({ key, action = 'press', modifiers = [] }) =>
      send(parse.keyOfName(key), parse.parseAction(action), parse.parseModifiers(modifiers)),

    setTvApp: ({ id, enabled }) =>
      store.change((scene) => updateWidget(scene, id, { tvApp: enabled })),

    async interceptKeys({ keys = [], releases = false }) {
      interceptor.intercept(keys, releases);
      // The shell has the new list once it answers anything.
      await compositor.settle();
    },
  } satisfies Partial<Handlers>;
}
