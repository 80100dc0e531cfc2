// All that the folder `page` may ask of the main process, and how often.
import { ipcRenderer, webFrame } from 'electron';
import { Allowance } from '../common/allowance.ts';
import { Ipc, type PreloadSettings } from '../common/ipc.ts';
import type { MediaCommand } from '../common/media-keys.ts';
import type { DialogAnswer, FrameCommand } from '../common/remote-messages.ts';
import { Throttle } from '../common/throttle.ts';
import type { Question } from '../common/video-messages.ts';
import { HOOKS } from '../generated/main-world.ts';
import { LIMITS } from './limits.ts';
import { loadInPage } from './page-world.ts';
import type { InstallHooks } from './page/hooks.ts';
import type { Host, Installed, RemoteHost } from './page/host.ts';
import { startVideo, toPort } from './video-ports.ts';

/** The build puts the folder `page` here. */
declare function serveWindow$(host: Host): Installed;

function remoteHost({ arrows, isBuiltIn, pointer }: PreloadSettings): RemoteHost {
  const dialogs = new Allowance(LIMITS.dialogs);
  const reports = new Throttle(LIMITS.fieldReports);
  /**
   * Counts the fields that were selected or left. A throttled report about an earlier one is
   * dropped.
   */
  let fieldChanges = 0;
  return {
    settings: { arrows, isBuiltIn, pointer },
    ask(query) {
      // Only the viewer opens the keyboard or a picker.
      const opens = query.is === 'pick' || (query.is === 'select' && query.by !== 'focus');
      if (opens && !navigator.userActivation.isActive) return false;
      if (query.is === 'select' || query.is === 'pick') fieldChanges++;
      return ipcRenderer.sendSync(Ipc.REMOTE_QUERY, query) === true;
    },
    openDialog: (query) =>
      dialogs.take()
        ? (ipcRenderer.sendSync(Ipc.DIALOG, query) as DialogAnswer | undefined)
        : undefined,
    report(report) {
      const changes = report.is === 'field-left' ? ++fieldChanges : fieldChanges;
      const run = (): void => {
        if (changes === fieldChanges) ipcRenderer.send(Ipc.REMOTE_REPORT, report);
      };
      if (report.is === 'field-left' || report.is === 'picker-left') run();
      else reports.add(report.is, { run });
    },
  };
}

/** The frame sends nothing on this port but answers. */
const openMediaPort: Host['openMediaPort'] = (answer) => {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }: MessageEvent<MediaCommand>) => {
    void answer(data).then((survey) => port1.postMessage(survey));
  };
  ipcRenderer.postMessage(Ipc.MEDIA_FRAME, true, [port2]);
  return port1;
};

export function servePage(settings: PreloadSettings): void {
  const questions = new Allowance(LIMITS.videoQuestions);
  let isWanted = false;
  const { answer, handleCommand } = serveWindow$({
    settings: settings.video ?? {
      types: [],
      fallback: 'inline',
      preloads: false,
      lastPictureMs: 0,
    },
    remote: remoteHost(settings),
    installHooks: loadInPage(HOOKS) as InstallHooks,
    isWanted() {
      if (settings.video && questions.take())
        isWanted = ipcRenderer.sendSync(Ipc.VIDEO_IS_WANTED) === true;
      return isWanted;
    },
    start: startVideo,
    openMediaPort: settings.mediaKeys ? openMediaPort : undefined,
    // A user's style sheet reaches into shadow roots, and no policy of the page's forbids it.
    addStyle: (css) => void webFrame.insertCSS(css, { cssOrigin: 'user' }),
  });
  ipcRenderer.send(Ipc.LISTENING, true);
  ipcRenderer.on(Ipc.REMOTE_COMMAND, (_event, command: FrameCommand) => handleCommand(command));
  ipcRenderer.on(Ipc.VIDEO_QUESTION, ({ ports: [port] }, question: Question) => {
    if (port) answer(question, toPort(port));
  });
}
