// How much a caller may ask for.
import { integer, local, setting } from '../../base/setting.ts';

const MIB = 1024 * 1024;

export const limits = {
  widgets: setting(integer(1, 1024), 64, 'Open widgets. One more gets `ERR_LOW_ON_MEMORY`.'),
  profiles: setting(
    integer(1, 256),
    16,
    'The [profiles](storage.md#profiles) that are open or on the disk. A call that names one more gets ' +
      '`ERR_LOW_ON_MEMORY`.',
  ),
  url_bytes: setting(
    integer(1, 1024 * MIB),
    2 * MIB,
    'The length of a URL. A longer one gets `ERR_INVALID_URL`. Chromium itself loads none past 2 MiB.',
  ),
  text_bytes: setting(
    integer(1, 1024 * MIB),
    MIB,
    'The length of any other text argument. A longer one gets `ERR_VALUE_OUTOFRANGE`.',
  ),
  message_bytes: setting(
    local(integer(1024, 1024 * MIB)),
    8 * MIB,
    'One ZeroMQ frame. A larger one drops the connection.',
  ),
  waiting_calls: setting(
    integer(1, 1_000_000),
    10_000,
    "One client's calls that have no answer yet. One more gets `ERR_LOW_ON_MEMORY`, as does one " +
      'that takes them past eight times `message_bytes`.',
  ),
  waiting_reply_bytes: setting(
    integer(MIB, 1024 * MIB),
    64 * MIB,
    'The replies that all ZeroMQ clients together [have not read](api.md#unread-replies), and so ' +
      "the largest reply. Past it a call gets `ERR_LOW_ON_MEMORY`. The console's clients have as much again.",
  ),
  subscribers: setting(
    integer(1, 1024),
    64,
    'Subscribers. One more replaces one that is gone, or else gets `ERR_LOW_ON_MEMORY`.',
  ),
  waiting_events: setting(
    integer(1, 1_000_000),
    10_000,
    'The events that wait for one subscriber. Past it the oldest are dropped, and `EVENTS_DROPPED` says ' +
      'how many.',
  ),
  waiting_event_bytes: setting(
    integer(1024, 1024 * MIB),
    16 * MIB,
    'The same limit, on their data and details together.',
  ),
};
