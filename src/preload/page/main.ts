import type { Question } from '../../common/video-messages.ts';
import { FosterFrames, type InstallIn } from './foster-frames.ts';
import type { Host, Installed, Line } from './host.ts';
import { replaceDialogs } from './remote/dialogs.ts';
import { Remote } from './remote/remote.ts';
import { watchRewrites, watchRoots } from './tree.ts';
import { Claims } from './video/claims.ts';
import { Frames } from './video/frames.ts';
import { hookMediaElements } from './video/hooks.ts';
import { viewerListener } from './video/viewer.ts';

/** Until a video loads or the viewer acts, next to nothing of this runs. */
export function install(host: Host, installIn: InstallIn): Installed {
  const claims = new Claims(host);
  const frames = new Frames();
  const remote: Remote = new Remote(host, (frame) => fostered.serve(frame));
  const fostered = new FosterFrames(host, installIn, (frame) => remote.hostFor(frame));
  const handleViewer = viewerListener(claims);
  const listenIn = (root: Window | ShadowRoot): void => {
    claims.listenIn(root);
    remote.listenIn(root);
    for (const type of ['click', 'keydown']) root.addEventListener(type, handleViewer, true);
    // An element's load event does not reach the window.
    (root === window ? document : root).addEventListener('load', fostered.handleLoad, true);
  };

  const listen = (): void => {
    listenIn(window);
  };

  hookMediaElements(claims);
  replaceDialogs(host.remote);
  watchRoots(listenIn);
  watchRewrites(listen);

  function claimsOn(url: string): boolean[] {
    const own = claims.claimsOn(url);
    return own.length > 0 ? own : fostered.claimsOn(url);
  }

  function answer(question: Question, line: Line): void {
    if (question.is === 'locate') {
      frames.locate(question.token, line);
      return;
    }
    if (question.is === 'introduce') {
      frames.introduce(question.token);
    } else {
      const claimed = claimsOn(question.url);
      line.send({ is: 'verdict', mayFetch: claimed.length === 0 || claimed.includes(false) });
    }
    line.close();
  }

  return { answer, claimsOn, listen, obey: remote.obey };
}
