// Electron has no hook for the file chooser or the print dialog. The DevTools protocol has, and
// unlike a preload it reaches about:blank frames.
import { app } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { NO_PRINTING } from '../../../common/no-printing.ts';
import type { Core } from '../../core/core.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { ReportBlocked } from './blocked.ts';

const COMMANDS: [method: string, parameters: object][] = [
  ['Page.enable', {}],
  ['Page.setInterceptFileChooserDialog', { enabled: true, cancel: true }],
  ['Page.addScriptToEvaluateOnNewDocument', { source: NO_PRINTING, runImmediately: true }],
];

/** A frame that waited for the debugger would wait for good, once Electron has dropped its session. */
const FIND_FRAMES = {
  autoAttach: true,
  waitForDebuggerOnStart: false,
  flatten: true,
  filter: [{ type: 'iframe' }],
};

interface Message {
  sessionId?: string;
  targetInfo?: { targetId: string };
}

function preventDesktopDialogs(
  { contents, devTools }: PageWindow,
  onFileChooser: () => void,
): void {
  /** The sessions of the frames in other processes, by target. */
  const frames = new Map<string, string | undefined>();

  const send = devTools.trySend.bind(devTools)<Message>;
  const prepare = (session?: string): void => {
    for (const [method, parameters] of COMMANDS) void send(method, parameters, session);
  };
  const findFrames = (session?: string): void =>
    void send('Target.setAutoAttach', FIND_FRAMES, session);

  /**
   * Electron drops the automatic sessions whenever the page makes a frame, so each frame gets an
   * explicit one.
   */
  async function adopt(targetId: string): Promise<void> {
    frames.set(targetId, undefined);
    const session = (await send('Target.attachToTarget', { targetId, flatten: true }))?.sessionId;
    if (session === undefined || contents.isDestroyed()) {
      frames.delete(targetId);
      return;
    }
    frames.set(targetId, session);
    prepare(session);
    findFrames(session);
  }

  devTools.on('message', (method, parameters) => {
    const { sessionId, targetInfo } = parameters as Message;
    if (method === 'Page.fileChooserOpened') {
      onFileChooser();
    } else if (method === 'Target.attachedToTarget' && targetInfo) {
      if (!frames.has(targetInfo.targetId)) void adopt(targetInfo.targetId);
    } else if (method === 'Target.detachedFromTarget') {
      for (const [target, session] of frames) if (session === sessionId) frames.delete(target);
    }
  });
  contents.on('did-frame-navigate', (_event, _url, _status, _text, isMainFrame, processId) => {
    if (!isMainFrame && processId !== contents.mainFrame.processId) findFrames();
  });
  devTools.on('reattached', () => {
    frames.clear();
    prepare();
    findFrames();
  });
  prepare();
}

/** Refuses everything that would open a desktop dialog. */
export function refusePrompts({ windows, frameMessages }: Core, report: ReportBlocked): void {
  // Electron would send the first certificate that it finds, to any site that asks.
  app.on('select-client-certificate', (event, _contents, _url, _certificates, choose) => {
    event.preventDefault();
    choose();
  });

  frameMessages.onMessage(Ipc.PRINT, z.undefined(), (_nothing, { widget, frame }) => {
    report(widget.window.contents, 'print', frame.url);
  });

  windows.on('created', (window) => {
    const { contents, isBuiltIn } = window;
    if (isBuiltIn) return;
    preventDesktopDialogs(window, () => report(contents, 'file-chooser', contents.getURL()));
  });
}
