import { parseSocketAddress } from '../../base/addresses.ts';
import { absolutePath, boolean, integer, local, oneOf, setting, text } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

const HOUR_MS = 3_600_000;

const miracast = {
  name: setting(
    text(
      'from 1 to 32 bytes on one line',
      (name) => /^\P{Cc}+$/u.test(name) && name.trim() !== '' && Buffer.byteLength(name) <= 32,
    ),
    'Mullion',
    'The name under which [the sink](miracast.md) is found.',
  ),
  card: setting(
    oneOf('off', 'pin', 'always'),
    'off',
    'When [a built-in card](miracast.md#the-card) shows: never, while a source connects, or ' +
      'also while the sink waits for one.',
  ),
  p2p: setting(boolean, true, 'Whether sources can cast over Wi-Fi Direct. It needs a radio.'),
  link_socket: setting(
    absolutePath(
      'an absolute path of at most 107 bytes',
      (path) => /^\/[^\0]+$/.test(path) && Buffer.byteLength(path) <= 107,
    ),
    '/run/mullion-miracast/link',
    'Where `mullion-miracast-link` listens.',
  ),
  pairing: setting(
    oneOf('pin', 'ask', 'button'),
    'pin',
    '[How a source pairs](miracast.md#pairing). `ask` is `pin`, but the viewer can also accept a ' +
      'source that takes no PIN. With `button` nothing is asked: anyone in range can cast.',
  ),
  go_intent: setting(
    integer(0, 15),
    7,
    'How much the box wants to own the Wi-Fi Direct group. 15 insists, and fails with a source that does too.',
  ),
  pin_timeout_ms: setting(
    integer(100, HOUR_MS),
    60_000,
    'How long a PIN waits to be entered, or a source to be accepted.',
  ),
  lockout_ms: setting(
    integer(100, HOUR_MS),
    60_000,
    'How long pairing is locked after three failures in a row. Each further failure doubles it, up to 16 times.',
  ),
  lan: setting(
    boolean,
    false,
    'Whether sources can [cast over the LAN](miracast.md#over-the-lan). That has no PIN.',
  ),
  lan_bind: setting(
    local(text('an IP address and a port, such as 0.0.0.0:7250 or [::]:7250', parseSocketAddress)),
    '0.0.0.0:7250',
    'Where the sink listens on the LAN. Windows tries only port 7250.',
  ),
  timeout_ms: setting(
    integer(100, HOUR_MS),
    30_000,
    'How long a source may take to form the group, to give an address, and to send its first picture.',
  ),
  teardown_ms: setting(
    integer(100, 60_000),
    1000,
    'How long a source may take to confirm the end of its cast. A sink that takes three times as long to end one is killed as hung.',
  ),
  max_format: setting(
    oneOf('480p60', '720p30', '720p60', '1080p30', '1080p60'),
    '1080p30',
    'The highest video format that is offered to a source. Lower it where the decoder is too slow.',
  ),
  rtp_port: setting(
    local(integer(0, 65535)),
    0,
    'The UDP port of the stream, for a firewall. 0 takes a free one.',
  ),
  jitter_ms: setting(
    integer(0, 2000),
    50,
    'How long the stream waits for a missing packet. Packets that come in order never wait.',
  ),
  audio_sink: setting(
    local(
      text('a GStreamer element, as gst-launch-1.0 takes it', (sink) => /^\w[^\0]*$/.test(sink)),
    ),
    'autoaudiosink',
    'Where the sound goes, such as `alsasink device=hdmi`.',
  ),
};

export const settings = { miracast };

export type Config = ConfigWith<typeof settings>;
