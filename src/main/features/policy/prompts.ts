// Refuses everything that would open a desktop dialog.
import { app } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import type { Core } from '../../core/core.ts';
import type { ReportBlocked } from './blocked.ts';
import { preventDesktopDialogs } from './desktop-dialogs.ts';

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
    preventDesktopDialogs(window, () => {
      report(contents, 'file-chooser', contents.getURL());
    });
  });
}
