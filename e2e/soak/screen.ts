import { Probe } from '../support/probe.ts';
import { takeFrames } from '../support/recording.ts';

/** Reads the compositor's pixels with no help from the browser, from whichever Weston runs. */
export class Screen {
  private probe?: Probe;

  constructor(private readonly socket: string) {}

  /** Undefined while there is no Weston. It waits for one that is stopped. */
  async picture() {
    const path = `${this.socket}.frames`;
    try {
      this.probe ??= await Probe.connect(this.socket);
      await this.probe.startRecording(path);
      await this.probe.waitFrames(1);
      await this.probe.stopRecording();
    } catch {
      this.close();
      return undefined;
    }
    return takeFrames(path).at(-1);
  }

  close() {
    this.probe?.close();
    this.probe = undefined;
  }
}
