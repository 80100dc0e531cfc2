import { expect, test } from 'vitest';
import { Code } from '../../../common/codes.ts';
import { trackCalls } from './tracks.ts';

const TRACK = { videoId: 1, trackId: 3, kind: 'subtitles' };
const CUE = { videoId: 1, trackId: 3, startTime: 1, endTime: 2, text: 'Hallo' };

function start() {
  const sent = [];
  const playback = { send: (message) => sent.push(message) };
  const calls = trackCalls({ get: () => playback });
  calls.addVideoTrack(TRACK);
  calls.addVideoTrack({ ...TRACK, trackId: 4, kind: 'audio' });
  return { ...calls, sent };
}

test.each([
  ['addVideoTrack', { trackId: 0 }, 'track_id must be from 1'],
  ['addVideoTrack', { kind: 'video' }, 'kind must be'],
  ['addVideoTrack', { label: 'x'.repeat(201) }, 'label may have up to 200'],
  ['addVideoTrack', { language: 'x'.repeat(201) }, 'language may have up to 200'],
  ['addVideoCue', { trackId: 4 }, 'track_id 4 is no subtitle track'],
  ['addVideoCue', { trackId: 5 }, 'track_id 5 is no subtitle track'],
  ['addVideoCue', { startTime: NaN }, 'start_time must be'],
  ['addVideoCue', { endTime: Infinity }, 'end_time must be'],
  ['addVideoCue', { endTime: 0.5 }, 'before start_time'],
  ['addVideoCue', { text: 'x'.repeat(2001) }, 'text may have up to 2000'],
])('%s refuses a bad value (%#)', (name, fields, message) => {
  const calls = start();
  expect(() => calls[name]({ ...TRACK, ...CUE, ...fields })).toThrow(message);
  expect(calls.sent).toHaveLength(2);
});

test('a known track is ignored, and the 65th is refused', () => {
  const { addVideoTrack, sent } = start();
  for (let trackId = 5; trackId < 67; trackId++) addVideoTrack({ ...TRACK, trackId });
  expect(addVideoTrack(TRACK)).toMatchObject({ code: Code.INF_IGNORED });
  expect(() => addVideoTrack({ ...TRACK, trackId: 67 })).toThrow('up to 64 tracks');
  expect(sent).toHaveLength(64);
});
