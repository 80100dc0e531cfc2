/** Knows at which entry of a window's history each application began. */
export class Starts {
  /** By the index of a document. The entries up to the next one are that document's own. */
  private readonly documents = new Map<number, { url: string; start?: number }>();
  private last = -1;

  /** `role` says what the document at this index is, unless it is one that the viewer is back at. */
  note(index: number, url: string, role: 'ordinary' | 'first page' | 'next page'): void {
    const known = this.documents.get(index);
    const isReplaced = index === this.last;
    this.last = index;
    if (known?.url === url && (known.start === undefined) === (role === 'ordinary')) return;
    // A page that replaces another takes its place in that one's application.
    const replaced = isReplaced ? known?.start : undefined;
    const inherited = role === 'next page' ? (replaced ?? this.startAt(index - 1)) : undefined;
    for (const later of this.documents.keys()) if (later > index) this.documents.delete(later);
    this.documents.set(index, {
      url,
      start: role === 'ordinary' ? undefined : (inherited ?? index),
    });
  }

  /** The index of the first page of the application that has this entry. */
  startAt(index: number): number | undefined {
    const nearest = Math.max(...[...this.documents.keys()].filter((one) => one <= index));
    return this.documents.get(nearest)?.start;
  }
}
