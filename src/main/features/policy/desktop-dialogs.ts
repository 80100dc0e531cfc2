// Electron has no hook for the file chooser or the print dialog. The DevTools protocol has, and
// unlike a preload it reaches about:blank frames.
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

function preventDesktopDialogs(
  { devTools, frameTargets }: PageWindow,
  onFileChooser: () => void,
): void {
  const prepare = (session?: string): void => {
    for (const [method, parameters] of COMMANDS) void devTools.trySend(method, parameters, session);
  };
  devTools.on('message', (method) => {
    if (method === 'Page.fileChooserOpened') onFileChooser();
  });
  devTools.on('reattached', prepare);
  frameTargets.on('attached', ({ session }) => prepare(session));
  prepare();
}

/** Refuses everything that would open a desktop dialog. */
export function refusePrompts({ windows, frameMessages }: Core, report: ReportBlocked): void {
  frameMessages.onMessage(Ipc.PRINT, z.undefined(), (_nothing, { widget, frame }) => {
    report(widget.window.contents, 'print', frame.url);
  });

  windows.on('created', (window) => {
    const { contents, isBuiltIn } = window;
    if (isBuiltIn) return;
    preventDesktopDialogs(window, () => report(contents, 'file-chooser', contents.getURL()));
  });
}
