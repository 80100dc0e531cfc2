import { dirname, join, normalize, sep } from 'node:path';
import { unescape } from 'node:querystring';

/** Undefined for another scheme or host. Like Chromium, and unlike fileURLToPath, it forgives a stray `%`. */
function pathOf(url: string): string | undefined {
  if (!url.startsWith('file:///') || !URL.canParse(url)) return;
  return normalize(unescape(new URL(url).pathname));
}

/** Which files pages may read. Electron lets a local page read any. */
export class LocalFiles {
  private readonly folders = new Set<string>();

  constructor(
    folders: readonly string[],
    private readonly trustedUrls: () => string[] = () => [],
  ) {
    for (const folder of folders) this.folders.add(join(folder, sep));
  }

  /** Call it only for a URL that the operator or the middleware gave. */
  admitFolderOf(url: string): void {
    const path = pathOf(url);
    if (path !== undefined) this.folders.add(join(path.endsWith(sep) ? path : dirname(path), sep));
  }

  blocks(url: string): boolean {
    if (!url.startsWith('file:')) return false;
    for (const trusted of this.trustedUrls()) this.admitFolderOf(trusted);
    const path = pathOf(url);
    return path === undefined || ![...this.folders].some((one) => path.startsWith(one));
  }
}
