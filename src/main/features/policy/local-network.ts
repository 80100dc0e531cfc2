// Keeps pages from the internet off the box and its networks. Chromium's own Local Network Access is
// turned off in Electron, and could grant nothing to a page on plain http.
import type { OnBeforeRequestListenerDetails, Session } from 'electron';
import { LOOPBACK, matcherFor } from '../../base/addresses.ts';
import type { IsGranted } from './permissions.ts';

/** From the least private to the most. */
const Space = { PUBLIC: 0, LOCAL: 1, LOOPBACK: 2 };

const LOCAL_NETWORKS = [
  '10.0.0.0/8',
  '100.64.0.0/10',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.168.0.0/16',
  'fc00::/7',
  'fe80::/10',
];
/** On Linux, a connection to one of these reaches the box itself. */
const UNSPECIFIED = ['0.0.0.0/8', '::'];

const isWeb = (url: string): boolean => /^(http|ws)s?:/.test(url);

/** The origin or the URL of whoever makes the request. A worker has no frame. */
function senderOf(request: OnBeforeRequestListenerDetails): string {
  const { initiatorOrigin, resourceType, frame, referrer } = request;
  // Electron 33 has no initiatorOrigin.
  return (
    initiatorOrigin ?? (resourceType === 'subFrame' ? frame?.parent : frame)?.origin ?? referrer
  );
}

export class LocalNetwork {
  private readonly isLoopback = matcherFor([...LOOPBACK, ...UNSPECIFIED]);
  private readonly isLocal = matcherFor(LOCAL_NETWORKS);

  constructor(
    private readonly session: Pick<Session, 'resolveHost'>,
    private readonly isGranted: IsGranted,
  ) {}

  /** Whether the request goes to a more private address than its page's, with no grant. */
  async blocks(request: OnBeforeRequestListenerDetails): Promise<boolean> {
    const { url, resourceType } = request;
    return resourceType !== 'mainFrame' && isWeb(url) && this.blocksFrom(senderOf(request), url);
  }

  async blocksFrom(sender: string, url: string): Promise<boolean> {
    if (sender.startsWith('file:') || this.isGranted('local-network', sender)) return false;
    // A host may have addresses in several spaces, so each side is taken at its worst.
    const target = Math.max(...(await this.spacesOf(url)));
    return target > Space.PUBLIC && target > Math.min(...(await this.spacesOf(sender)));
  }

  /** A host that only a proxy can look up counts as public. */
  private async spacesOf(url: string): Promise<number[]> {
    if (!isWeb(url)) return [Space.PUBLIC];
    const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
    const found = await this.session.resolveHost(host).catch(() => undefined);
    if (!found?.endpoints.length) return [Space.PUBLIC];
    return found.endpoints.map(({ address }) => {
      if (this.isLoopback(address)) return Space.LOOPBACK;
      return this.isLocal(address) ? Space.LOCAL : Space.PUBLIC;
    });
  }
}
