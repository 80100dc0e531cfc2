// Electron's own alert, confirm and prompt open desktop dialogs, or are missing.
import { MAX_DIALOG_LENGTH } from '../../../common/remote-messages.ts';
import type { Hooks } from '../hooks.ts';
import type { RemoteHost } from '../host.ts';
import { currentEvent } from '../tree.ts';

const LEAVING = ['beforeunload', 'pagehide', 'unload'];

const shorten = (text: string): string => text.slice(0, MAX_DIALOG_LENGTH);

export function dialogOpener(host: RemoteHost): Hooks['openDialog'] {
  let isMuted = false;
  return (kind, message, text) => {
    if (isMuted || LEAVING.includes(currentEvent()?.type ?? '')) return null;
    const answer = host.openDialog({ kind, message: shorten(message), text: shorten(text) });
    isMuted = answer?.muted ?? false;
    return answer?.accepted ? answer.text : null;
  };
}
