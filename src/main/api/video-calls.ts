// The calls by which the box's player stands in for a page's video.
import { Code, MullionError } from '../../common/codes.ts';
import type { Handlers, Services } from './handler.ts';

function checkSeconds(name: string, seconds: number | undefined, mayBeEndless: boolean): void {
  if (seconds === undefined || (seconds >= 0 && (mayBeEndless || seconds < Infinity))) return;
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `${name} must be 0 or more seconds, not ${seconds}.`,
  );
}

export function videoCalls({ videos }: Services) {
  return {
    attachVideo: ({ videoId, id }) => videos.attach(videoId, id),

    setVideoState({ videoId, ...state }) {
      checkSeconds('duration', state.duration, true);
      checkSeconds('current_time', state.currentTime, false);
      return videos.setState(videoId, state);
    },
  } satisfies Partial<Handlers>;
}
