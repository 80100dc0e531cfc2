import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ACTION_CALLS, MAX_ARGUMENT_LENGTH, type ActionName } from '../../common/wall-messages.ts';
import { VERBATIM } from '../console/parts.tsx';
import { Dialog } from './dialog.tsx';
import type { Entry } from './fleet.ts';
import { run } from './outcomes.tsx';
import { countBoxes, nameSome } from './words.ts';

const ACTIONS: Record<ActionName, { label: string; about: string; asks?: string }> = {
  reload: { label: 'Reload', about: 'Loads each page on the screen again.' },
  openUrl: {
    label: 'Open a URL',
    about: 'Shows a page over the whole screen, until you close it or an app covers it.',
    asks: 'URL',
  },
  closeUrl: { label: 'Close the URL', about: 'Closes the page that the wall has opened.' },
  openApp: {
    label: 'Open an app',
    about: "Shows an app of the box's configuration.",
    asks: "The app's name",
  },
  screenOn: { label: 'Screen on', about: 'Turns the screen on.' },
  screenOff: { label: 'Screen off', about: 'Turns the screen off. Its pages stay loaded.' },
  mute: { label: 'Mute', about: "Silences the box's sound." },
  unmute: { label: 'Unmute', about: "Brings the box's sound back." },
  reset: {
    label: 'Reset',
    about:
      'Erases all that the pages on the screen have stored, logins too, and opens their home pages.',
  },
  forget: {
    label: 'Forget',
    about:
      'Removes the status and the own configuration of a box that is gone for good from the broker.',
  },
};

function obstacleOf(action: ActionName, { online, lacks }: Entry): string {
  if (action === 'forget') return online ? 'Online' : '';
  if (!online) return 'Offline';
  const lacking = ACTION_CALLS[action].filter((call) => lacks.includes(call));
  return lacking.length > 0 ? `fleet.calls does not allow ${lacking.join(' or ')}` : '';
}

interface QuestionProps {
  action: ActionName;
  boxes: Entry[];
  onClose: () => void;
}

function Question({ action, boxes, onClose }: QuestionProps): JSX.Element {
  const { label, about, asks } = ACTIONS[action];
  const obstacles = boxes.map((box) => obstacleOf(action, box));
  const ids = boxes.map(({ id }) => id);
  const idsWith = (obstacle: string): string[] => ids.filter((_, at) => obstacles[at] === obstacle);
  const able = idsWith('');
  const leftOut = [...new Set(obstacles)]
    .filter(Boolean)
    .map((one) => [one, idsWith(one)] as const);
  return (
    <Dialog title={`${label}: ${countBoxes(able.length)}`} class="question" onClose={onClose}>
      {(close) => (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            const argument = event.currentTarget.querySelector('input')?.value.trim() ?? '';
            void run(label, { action, ids, argument });
            close();
          }}
        >
          <p>{about}</p>
          {able.length > 0 && <p class="quiet">{nameSome(able)}</p>}
          {leftOut.map(([obstacle, some]) => (
            <p key={obstacle} class="left-out">
              <b>{countBoxes(some.length)} left out.</b> {obstacle}: {nameSome(some)}
            </p>
          ))}
          {asks && able.length > 0 && (
            <label>
              {asks}
              <input required pattern={`.*\\S.*`} maxLength={MAX_ARGUMENT_LENGTH} {...VERBATIM} />
            </label>
          )}
          <div class="buttons">
            <button type="button" onClick={close}>
              Cancel
            </button>
            <button class="primary" disabled={able.length === 0}>
              {label}
            </button>
          </div>
        </form>
      )}
    </Dialog>
  );
}

export function Actions({ boxes, isLive }: { boxes: Entry[]; isLive: boolean }): JSX.Element {
  const [asked, ask] = useState<ActionName>();
  // A disabled button would lose the focus, as after its boxes are forgotten.
  const canAct = boxes.length > 0 && isLive;
  return (
    <>
      <div class="actions" role="group" aria-label="Actions">
        {Object.entries(ACTIONS).map(([action, { label }]) => (
          <button
            key={action}
            aria-disabled={!canAct}
            onClick={() => canAct && ask(action as ActionName)}
          >
            {label}
          </button>
        ))}
      </div>
      {asked && (
        <Question key={asked} action={asked} boxes={boxes} onClose={() => ask(undefined)} />
      )}
    </>
  );
}
