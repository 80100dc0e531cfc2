// What Mullion makes of each report of the box's mixer, and what it then sets.
import type { AudioState } from '../../../../common/console-messages.ts';
import { quote } from '../../../../common/text.ts';
import { stateOf, type MixerState, type Report } from './report.ts';

/** What the settings, calls and keys have asked for. The rest is left alone. */
export interface Wanted {
  volume?: number;
  muted?: boolean;
  output?: string;
}

export type Control = keyof Wanted;

export interface Intent {
  wanted: Wanted;
  /** The controls that have yet to be brought to what is wanted. */
  owed: readonly Control[];
}

export const hasOutput = ({ outputs }: MixerState, name: string | undefined): boolean =>
  outputs.some((output) => output.name === name);

const namesOf = ({ outputs }: MixerState): string[] => outputs.map(({ name }) => name);
const hardwareOf = (state: MixerState): string =>
  [state.mixer, state.epoch, ...namesOf(state)].join('\n');

/**
 * A new server or output gets what is wanted. On the same output, a change is somebody's choice: a
 * volume or a mute becomes the wanted one, and another output is left in use until one comes or goes.
 */
export function follow(intent: Intent, state: MixerState, previous?: MixerState): Intent {
  const owing = (...controls: Control[]): Intent => ({
    ...intent,
    owed: [...new Set([...intent.owed, ...controls])],
  });
  if (!previous || hardwareOf(previous) !== hardwareOf(state))
    return owing('output', 'volume', 'muted');
  if (previous.output !== state.output || previous.volume === undefined)
    return owing('volume', 'muted');
  const adopt = <Name extends 'volume' | 'muted'>(name: Name): Wanted[Name] => {
    const isChosen = state[name] !== previous[name] && !intent.owed.includes(name);
    const wanted = intent.wanted[name];
    return isChosen && wanted !== undefined ? ((state as Wanted)[name] ?? wanted) : wanted;
  };
  return {
    ...intent,
    wanted: { ...intent.wanted, volume: adopt('volume'), muted: adopt('muted') },
  };
}

/** What to remember of a call or a key. */
export function complete(asked: Wanted, { mixer, volume, maxVolume }: AudioState): Wanted {
  if (asked.volume !== undefined) return { ...asked, volume: Math.min(asked.volume, maxVolume) };
  // ALSA may mute by the lowest level, and then no longer has the volume.
  return asked.muted && mixer === 'alsa' ? { ...asked, volume } : asked;
}

/** The line for the mixer program, or undefined if the control is right or cannot be set. */
export function commandFor(
  control: Control,
  { wanted, owed }: Intent,
  state: MixerState,
  maxVolume: number,
): string | undefined {
  const goal = owed.includes(control) ? wanted : {};
  if (control === 'output') {
    const { output = state.output } = goal;
    return output !== state.output && hasOutput(state, output) ? `output ${output}` : undefined;
  }
  if (control === 'muted') {
    const { muted = state.muted } = goal;
    return state.muted === undefined || muted === state.muted ? undefined : `mute ${Number(muted)}`;
  }
  if (state.volume === undefined) return;
  // Without a cap, another program may amplify past 100.
  if (goal.volume === undefined && maxVolume === 100) return;
  const volume = Math.min(goal.volume ?? state.volume, maxVolume);
  return volume === state.volume ? undefined : `volume ${volume}`;
}

/** The sound is muted before its volume changes, and unmuted after that. */
export const orderOf = ({ muted }: Wanted): Control[] =>
  muted ? ['output', 'muted', 'volume'] : ['output', 'volume', 'muted'];

/** Why the volume cannot be set. */
export function faultOf(report: Report): string | undefined {
  if ('absent' in report) return `The box has no mixer: ${report.absent}.`;
  if (report.output === '') return 'The sound server has no output.';
  if (report.volume === undefined)
    return `The output ${quote(report.output)} has no volume control.`;
}

export function describe(report: Report, maxVolume: number): AudioState {
  const state = stateOf(report);
  return {
    volume: Math.min(state?.volume ?? 100, 100),
    muted: state?.muted ?? false,
    output: state?.output ?? '',
    outputs: state ? namesOf(state) : [],
    descriptions: state?.outputs.map(({ description }) => description) ?? [],
    maxVolume,
    mixer: state?.mixer ?? 'none',
    fault: faultOf(report) ?? '',
  };
}
