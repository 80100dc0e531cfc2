import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { AudioState, AudioStatus } from '../../common/console-messages.ts';
import { act } from './api.ts';
import { Card } from './parts.tsx';
import { Switch, useSending } from './windows/editors.tsx';

const MIXERS: Partial<Record<string, string>> = {
  pipewire: 'PipeWire',
  pulseaudio: 'PulseAudio',
  alsa: 'ALSA',
};

function Volume({ state: { volume, maxVolume, muted } }: { state: AudioState }): JSX.Element {
  const [sent, send] = useSending(volume, (next) => act('setVolume', { volume: next }));
  // The box's state comes several times a second, and must not pull the slider back.
  const [dragged, setDragged] = useState<number | undefined>(undefined);
  const shown = dragged ?? sent;
  return (
    <div class="row">
      <Switch label="Muted" value={muted} apply={(next) => act('setMuted', { muted: next })} />
      <input
        type="range"
        class="slider grow"
        aria-label="Volume"
        max={maxVolume}
        value={shown}
        onInput={({ currentTarget }) => setDragged(currentTarget.valueAsNumber)}
        onChange={({ currentTarget }) => {
          send(currentTarget.valueAsNumber);
          setDragged(undefined);
        }}
      />
      <span class="time">
        {shown} of {maxVolume}
      </span>
    </div>
  );
}

function Outputs({ state }: { state: AudioState }): JSX.Element {
  const [shown, send] = useSending(state.output, (name) => act('setAudioOutput', { name }));
  const labelOf = (index: number): string => {
    const [name = '', text = ''] = [state.outputs[index], state.descriptions[index]];
    const isShared = state.descriptions.filter((other) => other === text).length > 1;
    return isShared ? `${text} (${name})` : text;
  };
  return (
    <label class="editor">
      <span>Output</span>
      <select value={shown} onChange={({ currentTarget }) => send(currentTarget.value)}>
        {state.outputs.map((name, index) => (
          <option key={name} value={name}>
            {labelOf(index)}
          </option>
        ))}
      </select>
    </label>
  );
}

export function SoundPanel({ status: { state } }: { status: AudioStatus }): JSX.Element {
  // Reading the mixer starts a program on the box, which an open console alone should not.
  const tools = state ? (
    <span class="grow">
      <span class="badge">{MIXERS[state.mixer] ?? 'no mixer'}</span>
    </span>
  ) : (
    <>
      <span class="grow" />
      <button type="button" onClick={() => void act('getAudio', {})}>
        Show the mixer
      </button>
    </>
  );
  return (
    <Card id="sound" title="Sound" tools={tools}>
      {!state && <p class="quiet">Nothing has used the box's mixer yet.</p>}
      {state && (state.fault ? <p class="failure">{state.fault}</p> : <Volume state={state} />)}
      {state && state.outputs.length > 0 && <Outputs state={state} />}
    </Card>
  );
}
