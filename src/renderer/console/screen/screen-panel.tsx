import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { BoxState } from '../../../common/console-messages.ts';
import { Card, Choice, LineForm } from '../parts.tsx';
import { canvas } from './canvas.ts';
import { Outlines } from './outlines.tsx';
import { Remote } from './remote.tsx';
import { TouchPad } from './touch-pad.tsx';
import { typeText } from './typing.ts';

const MODES = ['Use', 'Arrange'] as const;
const HINTS = {
  Use: 'Click, scroll and type on the picture. Tab leaves it.',
  Arrange: 'Drag an outline or a corner. Arrows move it, and with Shift resize it.',
};

const HELD_HINT = 'The virtual keyboard holds a dashed outline in place. Back closes the keyboard.';

function holdCanvas(holder: HTMLElement | null): void {
  holder?.append(canvas);
}

export function ScreenPanel({ state, isAway }: { state: BoxState; isAway: boolean }): JSX.Element {
  const [mode, setMode] = useState<(typeof MODES)[number]>('Use');
  const { screen, pixels, workspace, zoom } = state;
  const darkness = state.isConnected
    ? state.features.screen?.isOn === false && 'The screen is off'
    : 'No screen is connected';
  const veil = isAway ? 'No connection' : darkness;
  const isHeld = mode === 'Arrange' && state.windows.some(({ movedTo }) => movedTo);
  const tools = (
    <>
      <span class="quiet grow">
        {screen.width}×{screen.height} · workspace {workspace} {zoom && `· zoom ${zoom.factor}`}
      </span>
      <Choice label="Mode" options={MODES} chosen={mode} choose={setMode} />
    </>
  );
  return (
    <Card id="screen" title="Screen" tools={tools}>
      <div class="television">
        <div class="set">
          <div class="picture" style={{ '--shape': pixels.width / pixels.height }}>
            <div ref={holdCanvas} />
            {mode === 'Use' ? <TouchPad state={state} /> : <Outlines state={state} />}
            {veil && <p class="veil">{veil}</p>}
          </div>
          <div class="row wrapping">
            <p class="quiet grow" id="screen-hint">
              {isHeld ? HELD_HINT : HINTS[mode]}
            </p>
            <LineForm
              label="Text to type"
              placeholder="Text to type"
              button="Type"
              submit={typeText}
            />
          </div>
        </div>
        <Remote />
      </div>
    </Card>
  );
}
