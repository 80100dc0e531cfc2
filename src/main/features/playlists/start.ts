import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Code, MullionError } from '../../../common/codes.ts';
import { quote } from '../../../common/text.ts';
import { tableNamed } from '../../base/tables.ts';
import { ignored, type Handlers } from '../../core/api/handlers.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { removeWindow } from '../../core/scene/changes.ts';
import { checkRange } from '../../core/scene/checks.ts';
import { findWidget, type Scene } from '../../core/scene/scene.ts';
import { EVERY_URL } from '../../platform/sessions/request-filters.ts';
import { headersForMedia } from './media.ts';
import { keptPagesOf, readPlaylists, verify, type Playlist } from './playlists.ts';
import { Rotation, type SavedRotation } from './rotation.ts';
import { emptyFront } from './scene.ts';
import type { Config } from './settings.ts';
import { Stage, type SavedStage } from './stage.ts';

export type Saved = Record<string, SavedRotation & SavedStage>;

/** A restored page would show as it loads. So each playlist keeps only its place, and starts anew. */
function withoutItems(scene: Scene, saved: Saved): Scene {
  return scene.windows.reduce((next, window) => {
    if (window.kind !== 'widget' || window.playlist === undefined) return next;
    const isFront = tableNamed(saved, window.playlist)?.front === window.id;
    return (isFront ? emptyFront : removeWindow)(next, window.id);
  }, scene);
}

function callsOn(rotations: ReadonlyMap<string, Rotation>): Partial<Handlers> {
  function get(name: string): Rotation {
    const rotation = rotations.get(name);
    if (rotation) return rotation;
    const names = [...rotations.keys()].join(', ');
    const valid = names
      ? `the playlists are ${names}`
      : 'the configuration has no [playlists.NAME]';
    throw new MullionError(Code.ERR_INVALID_ID, `name ${quote(name)} is no playlist; ${valid}.`);
  }

  return {
    getPlaylist({ name }) {
      const { item, items, url, id, paused, in_use: inUse } = get(name).status;
      return { item, items, url, id, paused, inUse };
    },
    nextPlaylistItem: ({ name }) => get(name).goTo(),
    showPlaylistItem({ name, item }) {
      const { items } = get(name).playlist;
      checkRange('item', item, [1, items.length]);
      get(name).goTo(items[item - 1]);
    },
    pausePlaylist: ({ name }) =>
      get(name).isPaused ? ignored(`The playlist ${name} is paused already.`) : get(name).pause(),
    resumePlaylist: ({ name }) =>
      get(name).isPaused ? get(name).resume() : ignored(`The playlist ${name} is not paused.`),
  };
}

export async function start(
  core: Core,
  config: Config,
  saved: Saved = {},
): Promise<Running<Saved>> {
  const { store, events, profiles } = core;
  const rotations = new Map<string, Rotation>();
  /** Removed playlists, which stay until those that were added with the same reload show. */
  const leaving = new Set<Rotation>();
  const all = (): Rotation[] => [...rotations.values()];

  function closeLeaving(): void {
    if (all().some(({ isStarting }) => isStarting)) return;
    for (const { stage } of leaving) stage.close();
    leaving.clear();
  }

  function add(playlist: Playlist, state?: Saved[string]): Rotation {
    let last: Partial<Pick<Rotation, 'status' | 'problems'>> = {};
    const report = (): void => {
      closeLeaving();
      if (rotations.get(playlist.name) !== rotation) return;
      const { status, problems } = rotation;
      if (!isDeepStrictEqual(problems, last.problems)) core.noteHealth();
      if (!isDeepStrictEqual(status, last.status)) {
        events.publish('SYSTEM_EV_PLAYLIST_CHANGED', playlist.name, status);
        core.saveSoon();
      }
      last = { status, problems };
    };
    const rotation = new Rotation(playlist, new Stage(core, playlist, state), report, state);
    rotations.set(playlist.name, rotation);
    return rotation;
  }

  async function openProfiles(playlists: Playlist[]): Promise<void> {
    for (const { profile } of playlists) await profiles.open(profile);
  }

  verify(config);
  const restored = withoutItems(store.scene, saved);
  if (restored !== store.scene) await store.change(() => restored);
  for (const playlist of readPlaylists(config)) add(playlist, tableNamed(saved, playlist.name));

  store.on('changed', (scene, previous) => {
    for (const rotation of rotations.values()) {
      rotation.stage.follow(scene, previous);
      rotation.followScreen(scene.display.isOn);
    }
  });
  core.activity.on('used', (id) => {
    for (const rotation of rotations.values()) rotation.noteUse(id);
  });
  core.storage.on('resetting', (profile) => {
    for (const rotation of [...all(), ...leaving]) rotation.restartIn(profile);
  });

  return {
    calls: callsOn(rotations),
    keptPages: () => all().flatMap(({ playlist }) => keptPagesOf(playlist)),
    onSession(_session, requests) {
      requests.addRewriter({
        urls: EVERY_URL,
        types: ['mainFrame'],
        rewrite(response) {
          const widget = response.webContents && core.widgets.showing(response.webContents);
          const isItem = findWidget(store.scene, widget?.id)?.playlist !== undefined;
          return isItem && !widget?.page.isPopup ? headersForMedia(response) : undefined;
        },
      });
    },
    async populate() {
      if (rotations.size === 0) return;
      await openProfiles(all().map(({ playlist }) => playlist));
      // The apps open first.
      await nextTurn();
      for (const rotation of all()) rotation.start();
    },
    async onReload() {
      const playlists = readPlaylists(config);
      await openProfiles(playlists);
      for (const [name, rotation] of rotations) {
        if (playlists.some((playlist) => playlist.name === name)) continue;
        rotations.delete(name);
        leaving.add(rotation);
        rotation.stop();
      }
      const added = playlists.filter(({ name }) => !rotations.has(name));
      for (const playlist of playlists) {
        const rotation = rotations.get(playlist.name);
        if (rotation && !isDeepStrictEqual(rotation.playlist, playlist))
          rotation.configure(playlist);
      }
      for (const rotation of added.map((playlist) => add(playlist))) rotation.start();
      closeLeaving();
      core.noteHealth();
    },
    problems: () =>
      all()
        .flatMap(({ problems }) => problems)
        .map((message) => ({ kind: 'playlist_item_failed', message })),
    save: () =>
      Object.fromEntries(
        all().map((one) => [one.playlist.name, { ...one.save(), ...one.stage.save() }]),
      ),
    close() {
      for (const rotation of all()) rotation.stop();
    },
  };
}
