/** The main process's own ups and downs, as with screenshots, stay within this. */
const SLACK = 48 * 2 ** 20;
/**
 * A download into a Blob causes the fewest page faults, one for 64 KiB. No page is charged more
 * than this for a fault.
 */
const MAX_BYTES_PER_FAULT = 2 ** 18;

/**
 * How much of the main process's memory each page is responsible for: its Blobs, above all, and its
 * waiting requests. Chromium does not say whose they are. But a page touches new memory to make
 * them, so each growth is shared out by the page faults that the pages have had meanwhile.
 */
export class Shares<Page> {
  private first?: number;
  private last?: number;
  private accounts = new Map<Page, { faults: number; bytes: number }>();

  /** Takes what the main process holds, and the count of faults of each page that is running. */
  update(reading: number, faults: ReadonlyMap<Page, number>): void {
    // A reading below the first is a measuring error, and the return from it would look like
    // growth.
    const held = Math.max(reading, (this.first ??= reading));
    const growth = held - (this.last ?? held);
    this.last = held;
    const pages = [...faults].map(([page, count]) => {
      const { faults: before = 0, bytes = 0 } = this.accounts.get(page) ?? {};
      // The count of a new process starts again.
      const weight = growth < 0 ? bytes : count - (count < before ? 0 : before);
      return { page, count, bytes, weight };
    });
    const total = pages.reduce((sum, { weight }) => sum + weight, 0) || 1;
    const each = Math.min(growth / total, MAX_BYTES_PER_FAULT);
    this.accounts = new Map(
      pages.map(({ page, count, bytes, weight }) => [
        page,
        { faults: count, bytes: Math.max(0, bytes + each * weight) },
      ]),
    );
  }

  of(page: Page): number {
    return Math.max(0, (this.accounts.get(page)?.bytes ?? 0) - SLACK);
  }

  /** Called when the page's process is being ended, which frees its share. */
  release(page: Page): void {
    const account = this.accounts.get(page);
    if (account) account.bytes = 0;
  }
}
