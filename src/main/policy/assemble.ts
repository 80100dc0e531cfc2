// Wires up all that limits what pages may do.
import type { Session } from 'electron';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import { guardDownloads } from '../video/downloads.ts';
import { restrictSession } from '../widgets/session.ts';
import type { Speakers } from '../widgets/speakers.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { Windows } from '../widgets/windows.ts';

interface Parts {
  config: Config;
  session: Session;
  windows: Windows;
  widgets: Widgets;
  speakers: Speakers;
  events: EventHub;
}

/** Must end before the first window is made. */
export function assemblePolicy({ session, events, speakers }: Parts): Promise<void> {
  restrictSession(session);
  guardDownloads(session, events, speakers);
  return Promise.resolve();
}
