import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { MixerProgram } from './program.ts';
import type { Report } from './report.ts';

interface Events {
  changed: [];
  /** A sound server answers, after a time without one. */
  serverCame: [];
}

/** The sound server's mixer while there is one, and else ALSA's. */
export class Backend extends EventEmitter<Events> {
  /** This one always runs, to notice a server that starts late. */
  private readonly server: MixerProgram;
  private alsa?: MixerProgram;
  private lacksServer = false;

  constructor(private readonly folder: string) {
    super();
    this.server = new MixerProgram(join(folder, 'mullion-mixer-pulse'), this.choose);
    this.choose();
  }

  /** Undefined while a program starts. */
  get report(): Report | undefined {
    const [server, alsa] = [this.server.report, this.alsa?.report];
    if (!server || 'mixer' in server) return server;
    if (!alsa || 'mixer' in alsa) return alsa;
    return { absent: `no sound server answers (${server.absent}), and ${alsa.absent}` };
  }

  /** Resolves to why the command has failed, if it has. */
  send(command: string): Promise<string | undefined> {
    return (this.alsa ?? this.server).send(command);
  }

  stop(): void {
    this.server.stop();
    this.alsa?.stop();
  }

  private readonly choose = (): void => {
    const { report } = this.server;
    if (report && 'absent' in report) {
      this.alsa ??= new MixerProgram(join(this.folder, 'mullion-mixer-alsa'), this.choose);
    } else {
      this.alsa?.stop();
      this.alsa = undefined;
    }
    if (report && 'mixer' in report && this.lacksServer) this.emit('serverCame');
    if (report) this.lacksServer = 'absent' in report;
    this.emit('changed');
  };
}
