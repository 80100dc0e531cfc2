// The isolated half of the video hand-off: all that the page's half may ask of the browser.
import { ipcRenderer, webFrame } from 'electron';
import { Ipc, type PreloadSettings } from '../common/ipc.ts';
import type { Question, ToFrame } from '../common/video-messages.ts';
import { runInPage } from './page-world.ts';
import { CONTROLS_STYLE, type Host, type Installed, type Line } from './page/host.ts';

/** The build puts the folder `page` here. */
declare const PAGE_WORLD: string;

function toLine(port: MessagePort): Line {
  return {
    listen(receive) {
      port.onmessage = ({ data }: MessageEvent<ToFrame>) => {
        receive(data);
      };
    },
    send(message) {
      port.postMessage(message);
    },
    close() {
      port.onmessage = null;
      port.close();
    },
  };
}

export function handOffVideos({ video }: PreloadSettings): void {
  const host: Host = {
    settings: video,
    isWanted: () => ipcRenderer.sendSync(Ipc.VIDEO_IS_WANTED) === true,
    start(start) {
      const { port1, port2 } = new MessageChannel();
      ipcRenderer.postMessage(Ipc.VIDEO_START, start, [port2]);
      return toLine(port1);
    },
    // A user's style sheet reaches into shadow roots, and no policy of the page's forbids it.
    addControlsStyle: () => void webFrame.insertCSS(CONTROLS_STYLE, { cssOrigin: 'user' }),
  };
  const { answer } = runInPage<Host, Installed>(PAGE_WORLD, host);
  ipcRenderer.send(Ipc.VIDEO_LISTENING, true);
  ipcRenderer.on(Ipc.VIDEO_QUESTION, ({ ports: [port] }, question: Question) => {
    if (port) answer(question, toLine(port));
  });
}
