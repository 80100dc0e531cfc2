// The calls by which a player tells the page of a stream's own tracks.
import { Code, MullionError } from '../../../common/codes.ts';
import type { StreamTrack } from '../../../common/video-messages.ts';
import { ignored } from '../../core/api/handlers.ts';
import type { Running } from '../../core/hooks.ts';
import { checkSeconds } from './check-state.ts';
import type { Playback } from './playback.ts';

const MAX_TRACKS = 64;
const MAX_NAME_LENGTH = 200;
const MAX_TEXT_LENGTH = 2000;

type Target = Pick<Playback, 'send'>;

const outOfRange = (message: string): MullionError =>
  new MullionError(Code.ERR_VALUE_OUTOFRANGE, message);

function checkLength(name: string, text: string, max: number): void {
  if (text.length > max)
    throw outOfRange(`${name} may have up to ${max} characters, not ${text.length}.`);
}

export function trackCalls(videos: { get: (id: number) => Target }): Running['calls'] {
  const listed = new WeakMap<Target, Map<number, StreamTrack['kind']>>();

  return {
    addVideoTrack({ videoId, trackId: id, kind, language = '', label = '', selected = false }) {
      const playback = videos.get(videoId);
      const kinds = listed.get(playback) ?? new Map<number, StreamTrack['kind']>();
      if (id < 1 || !Number.isSafeInteger(id))
        throw outOfRange(`track_id must be from 1 to ${Number.MAX_SAFE_INTEGER}, not ${id}.`);
      if (kind !== 'audio' && kind !== 'subtitles')
        throw outOfRange('kind must be "audio" or "subtitles".');
      checkLength('language', language, MAX_NAME_LENGTH);
      checkLength('label', label, MAX_NAME_LENGTH);
      if (kinds.has(id)) return ignored(`The video has track_id ${id} already.`);
      if (kinds.size >= MAX_TRACKS)
        throw outOfRange(`A video may have up to ${MAX_TRACKS} tracks.`);
      listed.set(playback, kinds.set(id, kind));
      playback.send({ is: 'track', track: { id, kind, language, label, selected } });
      return undefined;
    },

    addVideoCue({ videoId, trackId, startTime, endTime, text }) {
      const playback = videos.get(videoId);
      // ERR_INVALID_ID would tell the player that the video is over.
      if (listed.get(playback)?.get(trackId) !== 'subtitles')
        throw outOfRange(`track_id ${trackId} is no subtitle track that addVideoTrack has listed.`);
      checkSeconds('start_time', startTime);
      checkSeconds('end_time', endTime);
      if (endTime < startTime)
        throw outOfRange(`end_time ${endTime} is before start_time ${startTime}.`);
      checkLength('text', text, MAX_TEXT_LENGTH);
      playback.send({ is: 'cue', trackId, cue: { startTime, endTime, text } });
    },
  };
}
