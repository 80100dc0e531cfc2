import { isKey, PUBLIC_KEY_FORM, readKeyPath } from '../../../common/curve-keys.ts';
import { readEndpoint } from '../../../common/paths.ts';
import { DEFAULT_ENDPOINT } from '../../../common/rpcz.ts';
import { parseEndpoint, parseNetwork } from '../../base/addresses.ts';
import { listOf, path, setting, text } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

const rpc = {
  bind: setting(
    { ...text('tcp://ADDRESS:PORT or ipc://PATH', parseEndpoint), read: readEndpoint },
    DEFAULT_ENDPOINT,
    'Where calls come in; `--bind` sets it too. The address is an IP address, an interface, ' +
      '`localhost`, or `*` for all. Port 0 takes a free one, which the ready line names.',
  ),
  allow: setting(
    listOf(text('an IP address or a network such as 192.168.1.0/24', parseNetwork)),
    [],
    'Who may call over TCP. A bind beyond loopback needs it, or keys. Empty means loopback only, ' +
      'or with keys any address; otherwise it is the whole list, so add `127.0.0.1` for programs ' +
      'on the box.',
  ),
  secret_key_file: setting(
    { ...path, read: readKeyPath },
    '',
    "Mullion's own `.key` file from `mullionctl keygen`. With it, all calls and events are " +
      '[encrypted](remote-calls.md#keys), and every client needs a key, also on the box.',
  ),
  client_keys: setting(
    listOf(text(PUBLIC_KEY_FORM, isKey)),
    [],
    'The public keys of the clients that may call. It and `rpc.secret_key_file` need each other.',
  ),
};

export const settings = { rpc };

export type Config = ConfigWith<typeof settings>;
