import { dirname, join, normalize, sep } from 'node:path';
import { unescape } from 'node:querystring';

/** Undefined for another scheme or host. Like Chromium, and unlike fileURLToPath, it forgives a stray `%`. */
function pathOf(url: string): string | undefined {
  if (!url.startsWith('file:///') || !URL.canParse(url)) return;
  return normalize(unescape(new URL(url).pathname));
}

/** Which files pages may read. Electron lets a local page read any. */
export class LocalFiles {
  private readonly admitted = new Set<string>();

  constructor(
    public folders: readonly string[],
    private readonly trustedUrls: () => string[] = () => [],
  ) {}

  /** Call it only for a URL that the operator or the middleware gave. */
  admitFolderOf(url: string): void {
    const path = pathOf(url);
    if (path !== undefined) this.admitted.add(join(path.endsWith(sep) ? path : dirname(path), sep));
  }

  blocks(url: string): boolean {
    if (!url.startsWith('file:')) return false;
    for (const trusted of this.trustedUrls()) this.admitFolderOf(trusted);
    const path = pathOf(url);
    const all = [...this.folders.map((folder) => join(folder, sep)), ...this.admitted];
    return path === undefined || !all.some((one) => path.startsWith(one));
  }
}
