import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { BuiltinPlayer } from './builtin/builtin-player.ts';
import { hideUnattached } from './builtin/windows.ts';
import { serveCards } from './cards.ts';
import { checkState } from './check-state.ts';
import { guardDownloads } from './downloads.ts';
import { HandOff } from './hand-off.ts';
import type { Player } from './players.ts';
import type { Relay } from './relay/relay.ts';
import { withPlayersTypes, type Config } from './settings.ts';
import { trackCalls } from './tracks.ts';
import { Videos } from './videos.ts';

export function start(core: Core, given: Config): Running {
  const config = withPlayersTypes(given);
  const videos = new Videos(core.store, core.events, core.sounds, core.programs);
  const builtin =
    config.video.player === 'builtin' ? new BuiltinPlayer(core, config.video, videos) : undefined;
  let relay: Promise<Relay> | undefined;
  const player: Player = builtin ?? {
    get isAvailable() {
      return core.events.isWanted('VIDEO_EV_URI');
    },
    prepare: () => Promise.resolve(),
  };
  new HandOff({ ...core, config }, videos, player).listen();
  const { types, fallback, last_picture_ms: lastPictureMs } = config.video;
  const preloads = config.video.player !== 'middleware';

  return {
    calls: {
      ...trackCalls(videos),
      attachVideo: ({ videoId, id }) => videos.attach(videoId, id),

      async relayVideo({ videoId }) {
        const { source, widget, signal } = videos.get(videoId);
        const { uri, pageUrl: url, origins, isAnonymous } = source;
        const page = { contents: widget.window.contents, url, origins, isAnonymous };
        relay ??= import('./relay/relay.ts').then(({ Relay }) => new Relay(core.hooks));
        return { uri: await (await relay).addressOf({ uri, page, signal }) };
      },

      setVideoState({ videoId, ...state }) {
        checkState(state);
        return videos.setState(videoId, state);
      },
    },
    preloadSettings: { video: { types, fallback, preloads, lastPictureMs } },
    onSession(session, requests) {
      serveCards(session, config, core.appearance);
      guardDownloads(requests, core, player);
    },
    adjustScene: preloads ? hideUnattached : undefined,
    publishChange(scene, previous) {
      videos.follow(scene, previous);
    },
    keepsAwake: (widget) => videos.isPlayingIn(widget),
    // The player starts to end while it can still make calls.
    close: () => void builtin?.stop(),
    stop: () => builtin?.stop(),
  };
}
