// All that our code in the page's own world may ask of the browser.
import { ipcRenderer, webFrame } from 'electron';
import { Ipc, type PreloadSettings } from '../common/ipc.ts';
import type { DialogAnswer, Order } from '../common/remote-messages.ts';
import type { Question, ToFrame } from '../common/video-messages.ts';
import { runInPage } from './page-world.ts';
import type { Host, Installed, Line, RemoteHost } from './page/host.ts';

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

function remoteHost({ arrows, isOwnPage }: PreloadSettings): RemoteHost {
  return {
    settings: { arrows, isOwnPage },
    ask(query) {
      // A page that has tampered with its side still cannot open the keyboard by itself.
      const opens = query.is === 'select' && query.by !== 'focus';
      if (opens && !navigator.userActivation.isActive) return false;
      return ipcRenderer.sendSync(Ipc.REMOTE_QUERY, query) === true;
    },
    openDialog: (query) => ipcRenderer.sendSync(Ipc.DIALOG, query) as DialogAnswer | undefined,
    tell(report) {
      ipcRenderer.send(Ipc.REMOTE_REPORT, report);
    },
  };
}

export function servePage(settings: PreloadSettings): void {
  const host: Host = {
    settings: settings.video,
    remote: remoteHost(settings),
    isWanted: () => ipcRenderer.sendSync(Ipc.VIDEO_IS_WANTED) === true,
    start(start) {
      const { port1, port2 } = new MessageChannel();
      ipcRenderer.postMessage(Ipc.VIDEO_START, start, [port2]);
      return toLine(port1);
    },
    // A user's style sheet reaches into shadow roots, and no policy of the page's forbids it.
    addStyle: (css) => void webFrame.insertCSS(css, { cssOrigin: 'user' }),
  };
  const { answer, obey } = runInPage<Host, Installed>(PAGE_WORLD, host);
  ipcRenderer.send(Ipc.LISTENING, true);
  ipcRenderer.on(Ipc.REMOTE_ORDER, (_event, order: Order) => {
    obey(order);
  });
  ipcRenderer.on(Ipc.VIDEO_QUESTION, ({ ports: [port] }, question: Question) => {
    if (port) answer(question, toLine(port));
  });
}
