import * as z from 'zod';
import { boolean, integer, MAX_TIMER_MS, setting, text, type Kind } from '../../base/setting.ts';
import { isKeyName } from './key-arguments.ts';

/** Linux's KEY_MAX. */
const LAST_EVDEV_CODE = 767;
const keysByCode: Kind<Record<string, string>> = {
  type: () =>
    z.record(
      z
        .string()
        .refine((code) => /^(\d+|0x[\da-f]+)$/i.test(code) && Number(code) <= LAST_EVDEV_CODE),
      z.string().refine((name) => name === '' || isKeyName(name)),
    ),
  expects: `a table from evdev codes up to ${LAST_EVDEV_CODE} to key names as sendKeyEvent takes them`,
};

export const inputSettings = {
  keyboard_layout: setting(
    text('an XKB layout such as fr or de(nodeadkeys)', (name) => /^[\w(),-]{0,100}$/.test(name)),
    '',
    "The layout of real keyboards. Empty means the desktop's layout when Mullion runs in a window, and else `us`. " +
      'It has no effect on the calls that type.',
  ),
  keys: setting(
    keysByCode,
    {},
    "What [a remote's evdev codes](input.md#your-own-remote) stand for, in addition to the " +
      'built-in ones or in their place. An empty name drops the key.',
  ),
  arrows_move_focus: setting(
    boolean,
    true,
    'Whether the arrow keys move the focus on [pages that do not handle them](remote.md#arrows).',
  ),
  back_goes_back: setting(
    boolean,
    true,
    "Whether the back key goes back in a widget's history when its page does not handle it.",
  ),
  idle_after_ms: setting(
    integer(0, MAX_TIMER_MS),
    300_000,
    'How long there must be no input, real or injected, for `INPUT_EV_IDLE`. 0 means never.',
  ),
};
