import type { JSX } from 'preact';
import type { IconName } from '../../icons.ts';
import { act } from '../api.ts';
import { Icon } from '../parts.tsx';

interface Button {
  /** The key's name, as sendKeyEvent takes it. */
  key: string;
  label: string;
  icon?: IconName;
  text?: string;
}

const PAD: Button[] = [
  { key: 'ContextMenu', label: 'Menu' },
  { key: 'ArrowUp', label: 'Up', icon: 'up' },
  { key: 'Info', label: 'Info' },
  { key: 'ArrowLeft', label: 'Left', icon: 'left' },
  { key: 'Enter', label: 'OK' },
  { key: 'ArrowRight', label: 'Right', icon: 'right' },
  { key: 'BrowserBack', label: 'Back' },
  { key: 'ArrowDown', label: 'Down', icon: 'down' },
  { key: 'Guide', label: 'Guide' },
];
const COLOURS = ['Red', 'Green', 'Yellow', 'Blue'].map((label, index) => ({
  key: `ColorF${index}${label}`,
  label,
  text: '',
}));
const OTHERS: Button[] = [
  { key: 'MediaRewind', label: 'Rewind', icon: 'rewind' },
  { key: 'MediaPlayPause', label: 'Play or pause', icon: 'playPause' },
  { key: 'MediaFastForward', label: 'Fast forward', icon: 'fastForward' },
  { key: 'ChannelDown', label: 'Ch −' },
  { key: 'MediaStop', label: 'Stop', icon: 'stop' },
  { key: 'ChannelUp', label: 'Ch +' },
];
const DIGITS: Button[] = [
  ...['1', '2', '3', '4', '5', '6', '7', '8', '9'].map((key) => ({ key, label: key })),
  { key: 'Tab', label: 'Tab' },
  { key: '0', label: '0' },
  { key: 'Backspace', label: 'Backspace', icon: 'backspace' },
];

function Keys({ kind, buttons }: { kind: string; buttons: Button[] }): JSX.Element {
  return (
    <div class={`keys ${kind}`}>
      {buttons.map(({ key, label, icon, text = label }) => (
        <button
          type="button"
          key={key}
          data-key={key}
          aria-label={label}
          title={key}
          onClick={() => void act('sendKeyEvent', { key })}
        >
          {icon ? <Icon name={icon} /> : text}
        </button>
      ))}
    </div>
  );
}

export function Remote(): JSX.Element {
  return (
    <div class="remote" role="group" aria-label="Remote control" data-repeats>
      <Keys kind="pad" buttons={PAD} />
      <Keys kind="colours" buttons={COLOURS} />
      <Keys kind="others" buttons={OTHERS} />
      <Keys kind="digits" buttons={DIGITS} />
    </div>
  );
}
