// What an operator lets pages do, and how they reach the network.
import * as z from 'zod';
import { parseOrigin } from '../../base/addresses.ts';
import {
  absolutePath,
  boolean,
  integer,
  listOf,
  live,
  local,
  setting,
  text,
  type Setting,
} from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';
import { accessKeys } from './access-settings.ts';
import { pacUrl } from './proxy.ts';
import { parseUrlPattern } from '../../base/url-patterns.ts';

export const EVERY_ORIGIN = '*';

const patterns = listOf(
  text(
    'a pattern such as `*.example.com` or `example.com:8443/tv`, with no other `*`',
    parseUrlPattern,
  ),
);
const paths = listOf(absolutePath());
const origins = listOf(text('an origin such as https://tv.example:8443, or file://', parseOrigin));

const grant = (what: string): Setting<string[]> =>
  live(setting(origins, [], `The origins that [may](policy.md#permissions) ${what}.`));

/** The loader repeats a wrong value, so one that may hold a secret is checked where it is used. */
const secret = (expects: string): Pick<Setting<unknown>, 'type' | 'expects'> => ({
  type: () => z.unknown(),
  expects,
});

export const settings = {
  urls: {
    allow: live(
      setting(
        patterns,
        [],
        'If not empty, the only [web URLs](policy.md#url-lists) that pages and widgets can load.',
      ),
    ),
    deny: live(
      setting(patterns, [], 'Web URLs that are never loaded, whatever `urls.allow` says.'),
    ),
  },
  files: {
    folders: live(
      setting(
        paths,
        [],
        'Folders that [local pages](policy.md#local-files) may read, besides those of the pages that ' +
          'the middleware opens.',
      ),
    ),
    workers: setting(
      local(boolean),
      false,
      "Whether local pages may start workers. A worker can read any file that Mullion's user can.",
    ),
  },
  permissions: {
    camera: grant('use a camera'),
    microphone: grant('use a microphone'),
    location: grant('ask where the box is'),
    clipboard: grant('read and write the clipboard'),
    midi: grant('use MIDI devices'),
    usb: grant('use any USB device'),
    hid: grant('use any HID device'),
    serial: grant('use any serial port'),
    local_network: live(
      setting(
        listOf(
          text(
            'an origin such as https://tv.example:8443, or *',
            (origin) => origin === EVERY_ORIGIN || parseOrigin(origin),
          ),
        ),
        [EVERY_ORIGIN],
        'The origins that may send requests to [a more private address](policy.md#the-local-network) than their own. `*` means all.',
      ),
    ),
  },
  network: {
    proxy: setting(
      secret('http://HOST:PORT, https://HOST:PORT, socks5://HOST:PORT, "direct" or empty'),
      '',
      "The pages' [proxy](policy.md#proxy). Empty means the environment's, such as `https_proxy`.",
    ),
    proxy_pac: setting(
      pacUrl,
      '',
      'A [PAC script](policy.md#proxy) that chooses the proxy, in place of `network.proxy`.',
    ),
    proxy_bypass: setting(
      listOf(
        text('a host such as `*.example.com`, or a network such as 10.0.0.0/8', (rule) =>
          /^[\w.*:[\]-]+(\/\d{1,3})?$/.test(rule),
        ),
      ),
      [],
      'What is reached without `network.proxy`. Loopback always is.',
    ),
    user_agent: setting(
      text('printable ASCII', (agent) => /^[ -~]*$/.test(agent)),
      '',
      "The user agent of pages, their workers and handed-off videos. Empty means Electron's.",
    ),
    headers: live(
      setting(
        secret('a table from origins to tables of header names and values'),
        {},
        '[Headers](policy.md#extra-headers) that are added to each request to an origin.',
      ),
    ),
    authorities: setting(
      paths,
      [],
      'PEM files of [private certificate authorities](policy.md#private-authorities) to trust.',
    ),
    ...accessKeys,
  },
  inspector: {
    port: setting(
      local(integer(0, 65_535)),
      0,
      "The port of [Chromium's remote inspector](policy.md#the-inspector), on loopback. 0 means off.",
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
