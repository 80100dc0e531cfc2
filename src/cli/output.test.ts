import { expect, test } from 'vitest';
import { callSpecs } from '../common/calls.ts';
import { formatReply } from './output.ts';

const format = (name: string, reply: object) =>
  formatReply(callSpecs.get(name), { code: 0, message: '', ...reply });

test('the sound has labels, and marks the output in use', () => {
  const outputs = { output: 'hdmi', outputs: ['jack', 'hdmi'], descriptions: ['Jack', 'TV\n'] };
  const audio = { volume: 30, maxVolume: 70, muted: true, mixer: 'alsa', fault: '', ...outputs };
  expect(format('getAudio', audio).split('\n')).toEqual([
    'Volume 30 of 70, muted, by alsa',
    '   jack  Jack',
    expect.stringMatching(/^\* {2}hdmi {2}TV\S+$/),
    '',
  ]);
  expect(format('getAudio', { ...audio, fault: 'No card.', outputs: [] })).toBe('No card.\n');
});

test('the scene names the modes, and what differs from the defaults', () => {
  const screen = { width: 1280, height: 720 };
  const modes = { mode: '1280x720@50', modes: ['1920x1080@50', '1280x720@50'] };
  const display = { ...screen, rotation: 0, zoom: 1, connected: true, on: false, brightness: 40 };
  const scene = { screen, display: { ...display, ...modes }, workspace: 1, language: 'de' };
  expect(format('getScene', { ...scene, cursor: { x: 1, y: 2 }, windows: [] })).toBe(
    'Screen 1280x720 (off, brightness 40%, de), cursor at 1,2 (disabled)\n' +
      'Mode 1280x720@50, of 1920x1080@50 1280x720@50\nNo windows.\n',
  );
});

test("a success prints its message, but never in place of a script's output", () => {
  expect(format('setScreenBrightness', { message: 'It is dimmed.' })).toBe('It is dimmed.\n');
  expect(format('newWidget', { message: 'Note.', id: 3 })).toBe('3\n');
});
