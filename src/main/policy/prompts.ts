// Refuses what would ask the viewer through a window of the desktop's.
import { app, type Session } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../common/ipc.ts';
import { onFrameMessage } from '../widgets/frame-messages.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { Windows } from '../widgets/windows.ts';
import type { ReportBlocked } from './blocked.ts';
import { preventDesktopDialogs } from './desktop-dialogs.ts';

interface Parts {
  session: Session;
  windows: Windows;
  widgets: Widgets;
}

export function refusePrompts({ session, windows, widgets }: Parts, report: ReportBlocked): void {
  session.on('will-download', (event, download, contents) => {
    report(contents, 'download', download.getURL());
    event.preventDefault();
  });

  // Electron would send the first that it finds, to any site that asks.
  app.on('select-client-certificate', (event, _contents, _url, _certificates, choose) => {
    event.preventDefault();
    choose();
  });

  onFrameMessage(widgets, Ipc.PRINT, z.undefined(), (_nothing, { widget, frame }) => {
    report(widget.window.contents, 'print', frame.url);
  });

  windows.on('created', ({ contents, isOwnPage }) => {
    if (isOwnPage) return;
    preventDesktopDialogs(contents, () => {
      report(contents, 'file-chooser', contents.getURL());
    });
  });
}
