// Electron's own alert, confirm and prompt are a desktop's, or missing.
import {
  LONGEST_DIALOG_TEXT,
  type DialogAnswer,
  type DialogQuery,
} from '../../../common/remote-messages.ts';
import type { RemoteHost } from '../host.ts';

const LEAVING = ['beforeunload', 'pagehide', 'unload'];

export function replaceDialogs(host: RemoteHost): void {
  let isMuted = false;
  const textOf = (value: unknown): string => String(value).slice(0, LONGEST_DIALOG_TEXT);

  function open(kind: DialogQuery['kind'], given: unknown[]): DialogAnswer | undefined {
    const [message = '', text = ''] = given;
    const { event } = window as { event?: Event };
    if (isMuted || LEAVING.includes(event?.type ?? '')) return;
    const answer = host.openDialog({ kind, message: textOf(message), text: textOf(text) });
    isMuted = answer?.muted ?? false;
    return answer;
  }

  window.alert = (...given: unknown[]) => void open('alert', given);
  window.confirm = (...given) => open('confirm', given)?.accepted ?? false;
  window.prompt = (...given) => {
    const answer = open('prompt', given);
    return answer?.accepted ? answer.text : null;
  };
}
