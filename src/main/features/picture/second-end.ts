// When the GPU process ends, about one page in a hundred of Electron 33's goes on sending its tiles
// down the dead channel, if it draws in software. It still has frames, but only its plain colours
// are left. Its main thread has raced the thread that notices the loss, so one more end, during
// which the main threads wait, puts it right. Chromium has since closed that race, with
// GpuChannelHost's AddObserverIfNotAlreadyLost.

interface Parts {
  isNeeded: () => boolean;
  /** Resolves, once the pages' main threads wait, to the function that lets them go on. */
  pausePages: () => Promise<() => void>;
  /** Gives false if there is no GPU process. */
  endGpu: () => boolean;
}

/** Has each end of the GPU process followed by one more, where pages may need that. */
export class SecondEnd {
  private state: 'done' | 'owed' | 'pausing' | 'ending' = 'done';
  private resumePages?: () => void;

  constructor(private readonly parts: Parts) {}

  noteGpuEnded(): void {
    if (this.state === 'ending') this.state = 'done';
    else if (this.state === 'done' && this.parts.isNeeded()) this.state = 'owed';
  }

  /** Call it once a new GPU process draws. Gives whether that one stays. */
  async noteGpuDraws(): Promise<boolean> {
    if (this.state === 'owed') {
      this.state = 'pausing';
      this.resumePages?.();
      this.resumePages = await this.parts.pausePages();
      this.state = this.parts.endGpu() ? 'ending' : 'done';
    }
    if (this.state !== 'done') return false;
    this.resumePages?.();
    this.resumePages = undefined;
    return true;
  }
}
