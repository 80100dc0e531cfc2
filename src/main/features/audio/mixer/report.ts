// Reads what a mixer program prints. native/mixer/report.h describes the lines.

export interface Output {
  name: string;
  description: string;
}

export interface MixerState {
  /** `pipewire`, `pulseaudio` or `alsa`. */
  mixer: string;
  /** The name of the one in use, or empty. */
  output: string;
  outputs: Output[];
  /** Absent if the output has no such control. It may be over 100. */
  volume?: number;
  muted?: boolean;
  /** Changes when an output is new. */
  epoch: string;
}

export type Report = MixerState | { absent: string };
export type Message = { report: Report } | { answer: { failure?: string } };

const MAX_OUTPUTS = 64;

export const stateOf = (report: Report | undefined): MixerState | undefined =>
  report && 'mixer' in report ? report : undefined;

const numberIn = (field = ''): number | undefined =>
  /^\d{1,9}$/.test(field) ? Number(field) : undefined;

export class ReportReader {
  private outputs: Output[] = [];

  /** Undefined for a line that completes nothing, or that a library has printed. */
  read(line: string): Message | undefined {
    const [kind, first = '', second = '', volume, muted, epoch = ''] = line.split('\t');
    if (kind === 'done') return { answer: {} };
    if (kind === 'failed') return { answer: { failure: first } };
    if (kind === 'absent') return { report: { absent: first } };
    if (kind === 'output' && this.outputs.length < MAX_OUTPUTS)
      this.outputs.push({ name: first, description: second });
    if (kind !== 'state') return;
    return {
      report: {
        mixer: first,
        output: second === '-' ? '' : second,
        outputs: this.outputs.splice(0),
        volume: numberIn(volume),
        muted: numberIn(muted) === undefined ? undefined : muted === '1',
        epoch,
      },
    };
  }
}
