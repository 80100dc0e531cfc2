import type { Question } from '../../common/video-messages.ts';
import { Claims } from './claims.ts';
import { FosterFrames, type InstallIn } from './foster-frames.ts';
import { Frames } from './frames.ts';
import { hookMediaElements } from './hooks.ts';
import type { Host, Installed, Line } from './host.ts';
import { watchRoots } from './tree.ts';
import { viewerListener } from './viewer.ts';

/** Until a video loads, next to nothing of this runs. */
export function install(host: Host, installIn: InstallIn): Installed {
  const claims = new Claims(host);
  const frames = new Frames();
  const fostered = new FosterFrames(host, installIn);
  const handleViewer = viewerListener(claims);
  const listenIn = (root: EventTarget): void => {
    claims.listenIn(root);
    for (const type of ['click', 'keydown']) root.addEventListener(type, handleViewer, true);
  };
  hookMediaElements(claims);
  watchRoots(listenIn);

  function claimsOn(url: string): boolean[] {
    // document.open() takes a window's listeners away.
    listenIn(window);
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

  return { answer, claimsOn };
}
