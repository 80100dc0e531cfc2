import type { KeyAction } from '../../../core/input/key-arguments.ts';

/** DOM key names, by CEC's codes for a remote's buttons. */
export const KEYS: Partial<Record<number, string>> = {
  0x00: 'Enter',
  0x01: 'ArrowUp',
  0x02: 'ArrowDown',
  0x03: 'ArrowLeft',
  0x04: 'ArrowRight',
  0x09: 'BrowserHome',
  0x0a: 'Settings',
  0x0b: 'ContextMenu',
  0x0c: 'BrowserFavorites',
  0x0d: 'BrowserBack',
  0x10: 'MediaTopMenu',
  0x11: 'ContextMenu',
  ...Object.fromEntries(Array.from({ length: 10 }, (_, digit) => [0x20 + digit, String(digit)])),
  0x2a: '.',
  0x2b: 'Enter',
  0x2c: 'Clear',
  0x30: 'ChannelUp',
  0x31: 'ChannelDown',
  0x32: 'MediaLast',
  0x33: 'MediaAudioTrack',
  0x35: 'Info',
  0x36: 'Help',
  0x37: 'PageUp',
  0x38: 'PageDown',
  0x40: 'Power',
  0x41: 'AudioVolumeUp',
  0x42: 'AudioVolumeDown',
  0x43: 'AudioVolumeMute',
  0x44: 'MediaPlay',
  0x45: 'MediaStop',
  0x46: 'MediaPause',
  0x47: 'MediaRecord',
  0x48: 'MediaRewind',
  0x49: 'MediaFastForward',
  0x4a: 'Eject',
  0x4b: 'MediaTrackNext',
  0x4c: 'MediaTrackPrevious',
  0x51: 'Subtitle',
  0x52: 'OnDemand',
  0x53: 'Guide',
  0x60: 'MediaPlay',
  0x61: 'MediaPlayPause',
  0x64: 'MediaStop',
  0x6b: 'Power',
  0x71: 'ColorF3Blue',
  0x72: 'ColorF0Red',
  0x73: 'ColorF1Green',
  0x74: 'ColorF2Yellow',
  0x76: 'Teletext',
};

/** A TV repeats a held button within this time, and need not tell its release. */
const HELD_MS = 550;

/** The one button of the TV's remote that is down. */
export class HeldKey {
  private held?: { key: string; timer: NodeJS.Timeout };

  constructor(private readonly send: (key: string, action: KeyAction) => void) {}

  press(key: string): void {
    if (this.held?.key !== key) this.release();
    clearTimeout(this.held?.timer);
    this.held = { key, timer: setTimeout(() => this.release(), HELD_MS) };
    this.send(key, 'down');
  }

  release(): void {
    if (!this.held) return;
    const { key, timer } = this.held;
    this.held = undefined;
    clearTimeout(timer);
    this.send(key, 'up');
  }
}
