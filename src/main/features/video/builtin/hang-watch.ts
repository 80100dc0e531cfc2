/** With a check a second. Checks are counted, so a stall of the main process is not held against the player. */
export const CHECKS_UNTIL_HUNG = 6;

/** Tells from a player's calls whether it is hung. */
export class HangWatch {
  private silent = 0;
  private inattentive = 0;

  /** It has made no call since the last check, perhaps because its poll is waiting. */
  get isSilent(): boolean {
    return this.silent > 1;
  }

  noteCall(name: string): void {
    this.silent = 0;
    // One thread may go on polling while another is stuck.
    if (name !== 'pollEvents') this.inattentive = 0;
  }

  /** `isAwaited` says that the player has been sent a video, and has not taken it up. */
  check(isAwaited: boolean): boolean {
    this.silent++;
    this.inattentive = isAwaited ? this.inattentive + 1 : 0;
    return Math.max(this.silent, this.inattentive) > CHECKS_UNTIL_HUNG;
  }
}
