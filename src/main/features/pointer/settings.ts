import { integer, setting } from '../../base/setting.ts';

export const settings = {
  input: {
    pointer_hold_ms: setting(
      integer(0, 60_000),
      600,
      'How long OK must be held to start [the pointer](remote.md#the-pointer). 0 turns the pointer off.',
    ),
  },
};
