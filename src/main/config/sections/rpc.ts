import { DEFAULT_ENDPOINT } from '../../../common/rpcz.ts';
import { parseEndpoint, parseNetwork } from '../addresses.ts';
import { listOf, setting, text } from '../kinds.ts';

export const rpc = {
  bind: setting(
    text('tcp://ADDRESS:PORT or ipc://PATH', parseEndpoint),
    DEFAULT_ENDPOINT,
    'Where calls come in; `--bind` sets it too. The address is an IP address, an interface, ' +
      '`localhost`, or `*` for all. Port 0 takes a free one, which the ready line names.',
  ),
  allow: setting(
    listOf(text('an IP address or a network such as 192.168.1.0/24', parseNetwork)),
    [],
    'Who may call over TCP. A bind beyond loopback needs it. Empty means loopback only; ' +
      'otherwise it is the whole list, so add `127.0.0.1` for programs on the box.',
  ),
};
