import { parseBindAddress } from '../../base/addresses.ts';
import { boolean, integer, listOf, path, setting, text } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

export const SHORTEST_PUBLIC_TOKEN = 16;

const token = text('made of letters, digits and -._~+/=', (given) => /^[\w.~+/=-]*$/.test(given));

const webConsole = {
  bind: setting(
    text(
      'an IP address and a port, such as 127.0.0.1:8080 or [::]:8080, or empty',
      (bind) => bind === '' || parseBindAddress(bind),
    ),
    '',
    'Where [the web console](console.md) and the HTTP API are served. Empty means nowhere. Port 0 ' +
      'takes a free one.',
  ),
  token: setting(
    token,
    '',
    'What every request must carry. Empty generates a new token at each start, and prints it. Beyond ' +
      `loopback it needs ${SHORTEST_PUBLIC_TOKEN} characters or more.`,
  ),
  read_token: setting(
    token,
    '',
    'A second token, which opens [metrics and health](console.md#who-may-use-it) and nothing else. ' +
      'Empty means none. It must differ from `console.token`, and has the same rules.',
  ),
  hosts: setting(
    listOf(text('a host name such as box.example', (name) => /^[\w.-]+$/.test(name))),
    [],
    'The names by which the console may be reached, besides `localhost` and any IP address.',
  ),
  certificate_file: setting(
    path,
    '',
    'A PEM certificate, followed by its chain. With it and `console.key_file`, the console is ' +
      'served by HTTPS alone.',
  ),
  key_file: setting(path, '', "The certificate's PEM key, with no passphrase."),
  allow_unencrypted: setting(
    boolean,
    false,
    'Permits a bind beyond loopback with no certificate. Whoever can read the traffic then has the ' +
      'token, and so the box.',
  ),
  frames_per_second: setting(integer(1, 60), 15, 'How often the live screen is captured, at most.'),
};

export const settings = { console: webConsole };

export type Config = ConfigWith<typeof settings>;
