import { DAY_MS, integer, path, setting, text } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

/** The URL parser has made any other way to write these addresses plain. */
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export const isSafe = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));

export const settings = {
  config: {
    url: setting(
      text(
        'an https URL, an http URL on loopback, or empty',
        (url) => url === '' || (URL.canParse(url) && isSafe(new URL(url))),
      ),
      '',
      'Where the box [polls for TOML](fleet-configuration.md#without-a-broker) to lay over its file. Empty means nowhere.',
    ),
    poll_ms: setting(
      integer(100, DAY_MS),
      300_000,
      'How often `config.url` is polled, give or take a quarter.',
    ),
    authorities_file: setting(
      path,
      '',
      "PEM certificates that may have signed that server's, beside the public authorities.",
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
