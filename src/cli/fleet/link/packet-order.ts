const LAST_ID = 65_535;

/**
 * Finds the messages that a broker has dropped because the reader was slow. MQTT tells of none, but
 * Mosquitto numbers its packets in order, so each leaves a gap.
 */
export class PacketOrder {
  /** The place of each packet that was skipped, by its id. */
  private readonly skipped = new Map<number, number>();
  /** How many skipped packets have come after all. */
  skippedFound = 0;
  private count = 0;
  /** False for a broker that picks its ids in another way, whose gaps mean nothing. */
  private isCounting = true;

  get missing(): number {
    return this.skipped.size;
  }

  /** Gives the message's place among those of the session, or nothing if it has come before. */
  place(id: number | undefined, isResent: boolean): number | undefined {
    if (id === undefined) return this.count;
    if (!this.isCounting) return ++this.count;
    const late = this.skipped.get(id);
    if (late !== undefined && isResent) {
      this.skipped.delete(id);
      this.skippedFound++;
      return late;
    }
    const gap = (id - 1 - (this.count % LAST_ID) + LAST_ID) % LAST_ID;
    const isBehind = this.count === 0 ? gap > 0 : gap > LAST_ID - Math.min(this.count, 2 ** 14) - 1;
    if (isBehind && isResent) return;
    if (isBehind || late !== undefined) {
      this.isCounting = false;
      this.skipped.clear();
    } else {
      for (let left = gap; left > 0; left--)
        this.skipped.set((this.count % LAST_ID) + 1, ++this.count);
    }
    return ++this.count;
  }

  /** Stops waiting for the missing ones. */
  giveUp(): void {
    this.skipped.clear();
  }
}
