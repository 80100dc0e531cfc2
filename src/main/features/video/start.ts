import { Code, MullionError } from '../../../common/codes.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { serveCards } from './cards.ts';
import { guardDownloads } from './downloads.ts';
import { HandOff } from './hand-off.ts';
import type { Config } from './settings.ts';
import { Videos } from './videos.ts';

function checkSeconds(name: string, seconds: number | undefined, mayBeEndless: boolean): void {
  if (seconds === undefined || (seconds >= 0 && (mayBeEndless || seconds < Infinity))) return;
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `${name} must be 0 or more seconds, not ${seconds}.`,
  );
}

export function start(core: Core, config: Config): Running {
  const videos = new Videos(core.store, core.events, core.programs);
  new HandOff({ ...core, config }, videos).listen();
  const { types, fallback } = config.video;

  return {
    calls: {
      attachVideo: ({ videoId, id }) => videos.attach(videoId, id),

      setVideoState({ videoId, ...state }) {
        checkSeconds('duration', state.duration, true);
        checkSeconds('current_time', state.currentTime, false);
        return videos.setState(videoId, state);
      },
    },
    preloadSettings: { video: { types, fallback } },
    onSession(session, requests) {
      serveCards(session, config);
      guardDownloads(requests, core);
    },
    publishChange(scene, previous) {
      videos.follow(scene, previous);
    },
    keepsAwake: (widget) => videos.isPlayingIn(widget),
  };
}
