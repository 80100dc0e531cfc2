import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { serveCards } from './cards.ts';
import { checkState } from './check-state.ts';
import { guardDownloads } from './downloads.ts';
import { HandOff } from './hand-off.ts';
import type { Player } from './players.ts';
import type { Config } from './settings.ts';
import { Videos } from './videos.ts';

export function start(core: Core, config: Config): Running {
  const videos = new Videos(core.store, core.events, core.programs);
  const player: Player = {
    get isAvailable() {
      return core.events.isWanted('VIDEO_EV_URI');
    },
    prepare: () => Promise.resolve(),
  };
  new HandOff({ ...core, config }, videos, player).listen();
  const { types, fallback } = config.video;

  return {
    calls: {
      attachVideo: ({ videoId, id }) => videos.attach(videoId, id),

      setVideoState({ videoId, ...state }) {
        checkState(state);
        return videos.setState(videoId, state);
      },
    },
    preloadSettings: { video: { types, fallback, preloads: config.video.player !== 'middleware' } },
    onSession(session, requests) {
      serveCards(session, config);
      guardDownloads(requests, core, player);
    },
    publishChange(scene, previous) {
      videos.follow(scene, previous);
    },
    keepsAwake: (widget) => videos.isPlayingIn(widget),
  };
}
