import type { Question } from '../../common/video-messages.ts';
import { FramesWithoutPreload, type InstallIn } from './frames-without-preload.ts';
import type { CallHook, Hooks } from './hooks.ts';
import type { Host, Installed } from './host.ts';
import type { VideoPort } from './video/host.ts';
import { MediaKeys } from './media-keys/media-keys.ts';
import { dialogOpener } from './remote/dialogs.ts';
import { noteKeyRead } from './remote/own-handling.ts';
import { Remote } from './remote/remote.ts';
import { Title } from './title.ts';
import { adoptOpenRoot, adoptRootOf, watchRoots } from './tree.ts';
import { Claims } from './video/claims.ts';
import { Bar } from './video/controls/bar.ts';
import { Frames, TOKEN_PREFIX } from './video/hole/frames.ts';
import { mediaHooks } from './video/hooks.ts';
import { hideTrackError, trackHooks, tracksAddOn } from './video/tracks/index.ts';
import { Viewer } from './video/viewer.ts';

/** Until a video loads or the viewer acts, next to nothing of this runs. */
export function install(host: Host, installIn: InstallIn): Installed {
  const claims: Claims = new Claims({
    ...host,
    prepare: () => hookDrawing(),
    addOnsFor: (proxy) => [tracksAddOn(proxy), new Bar(proxy)],
    onTracked: (media) => mediaKeys.track(media),
  });
  const frames = new Frames();
  const remote: Remote = new Remote(host, (frame) => withoutPreload.serve(frame));
  const withoutPreload = new FramesWithoutPreload(host, installIn, (frame) =>
    remote.hostFor(frame),
  );
  const viewer = new Viewer(claims);
  const mediaKeys = new MediaKeys(host, claims);
  const listenIn = (root: Window | ShadowRoot): void => {
    if (root === window) addEventListener('keydown', remote.heldOk.handleKeyDown, true);
    claims.listenIn(root);
    root.addEventListener('error', hideTrackError, true);
    viewer.listenIn(root);
    remote.listenIn(root);
    if (root === window) addEventListener('keydown', mediaKeys.handleKeyDown, true);
    if (root === window) addEventListener('keydown', remote.heldOk.hideFromPage, true);
    // An element's load event does not reach the window.
    (root === window ? document : root).addEventListener('load', withoutPreload.handleLoad, true);
  };

  const listen = (): void => listenIn(window);

  const title = new Title();
  const hooks: Hooks = {
    ...mediaHooks(claims),
    ...trackHooks(host.settings.preloads),
    actionHandlerSet: mediaKeys.setHandler,
    openDialog: dialogOpener(host.remote),
    showPicker: remote.pickers.show,
    readTitle: title.read,
    writeTitle: title.write,
    documentRewritten: listen,
    keyRead: noteKeyRead,
    openRootAttached: adoptOpenRoot,
    closedRootAttached: adoptRootOf,
    frameReached: (frame) => void withoutPreload.serve(frame),
    tokenReceived: frames.handleToken,
  };
  const call: CallHook = (name, ...given) => Reflect.apply(hooks[name], undefined, given) as never;
  const hookDrawing = host.installHooks(call, TOKEN_PREFIX);
  watchRoots(listenIn);

  function claimsOn(url: string): boolean[] {
    const own = claims.claimsOn(url);
    return own.length > 0 ? own : withoutPreload.claimsOn(url);
  }

  function answer(question: Question, port: VideoPort): void {
    if (question.is === 'locate') {
      frames.locate(question.token, port);
      return;
    }
    if (question.is === 'introduce') {
      frames.introduce(question.token);
    } else {
      const claimed = claimsOn(question.url);
      port.send({ is: 'decision', mayFetch: claimed.length === 0 || claimed.includes(false) });
    }
    port.close();
  }

  return { answer, claimsOn, listen, handleCommand: remote.handleCommand };
}
