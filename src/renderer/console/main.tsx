import { render, type JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Health } from '../../common/health.ts';
import { callError } from './api.ts';
import { CallForm } from './calls/call-form.tsx';
import { CallsMade } from './calls/calls-made.tsx';
import { boxState, connect, status, type Status } from './connection.ts';
import { ConfigPanel } from './config-panel.tsx';
import { DisplayPanel } from './display-panel.tsx';
import { ignoreDoublePresses } from './double-press.ts';
import { EventLog } from './events/event-log.tsx';
import { LanguagePanel } from './language-panel.tsx';
import { MiracastPanel } from './miracast-panel.tsx';
import { useObserved } from './observable.ts';
import { Icon, IconButton } from './parts.tsx';
import { HealthBadge, ProblemList } from './problem-list.tsx';
import { draw } from './screen/canvas.ts';
import { ScreenPanel } from './screen/screen-panel.tsx';
import { SoundPanel } from './sound-panel.tsx';
import { WindowList } from './windows/window-list.tsx';
import './theme.css';
import './layout.css';
import './screen/screen.css';
import './panels.css';

const CALL_ERROR_MS = 10_000;
const SECTIONS = ['Screen', 'Windows', 'Call', 'Events', 'Display', 'Sound', 'Locale', 'Miracast'];

const STATUS_TEXTS: Record<Status, string> = {
  connecting: 'Connecting…',
  live: 'Live',
  back: 'The box is back',
  gone: 'The box has gone away. Trying again…',
  'locked-out': 'The box has another token now.',
};

function Header({ health }: { health?: Health }): JSX.Element {
  const now = useObserved(status);
  return (
    <header>
      <h1>
        <Icon name="panes" /> Mullion
      </h1>
      <p class={`status ${now}`} role="status">
        {STATUS_TEXTS[now]} {now === 'locked-out' && <a href=".">Enter it</a>}
      </p>
      {health && <HealthBadge problems={health.problems} />}
      <nav aria-label="Sections">
        {SECTIONS.map((name) => (
          <a key={name} href={`#${name.toLowerCase()}`}>
            {name}
          </a>
        ))}
      </nav>
    </header>
  );
}

function CallError(): JSX.Element {
  const shown = useObserved(callError);
  const dismiss = (): void => {
    // A newer error may have come that has not been drawn yet.
    if (callError.value === shown) callError.value = undefined;
  };
  useEffect(() => {
    const timer = setTimeout(dismiss, CALL_ERROR_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div role="alert">
      {shown && (
        <p class="complaint">
          <span class="grow">{shown.text}</span>
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </p>
      )}
    </div>
  );
}

function Console(): JSX.Element {
  const state = useObserved(boxState);
  const isAway = ['gone', 'locked-out'].includes(useObserved(status));
  // Nothing is known of a box that has gone away.
  const health = isAway ? undefined : state?.health;
  return (
    <>
      <Header health={health} />
      {state && (
        <main class="columns">
          <div>
            <ScreenPanel state={state} isAway={isAway} />
            <WindowList state={state} isAway={isAway} />
          </div>
          <div>
            {health && <ProblemList problems={health.problems} />}
            <CallForm />
            <CallsMade />
            <EventLog isAway={isAway} />
            {state.features.screen && <DisplayPanel status={state.features.screen} />}
            {state.features.audio && <SoundPanel status={state.features.audio} />}
            {state.features.language && <LanguagePanel status={state.features.language} />}
            {state.features.config && (
              <ConfigPanel status={state.features.config} fault={state.features.configUrl?.fault} />
            )}
            {state.features.miracast && <MiracastPanel cast={state.features.miracast} />}
          </div>
          <CallError />
        </main>
      )}
    </>
  );
}

document.title = `Mullion at ${location.host}`;
render(<Console />, document.body);
ignoreDoublePresses();
connect(draw);
