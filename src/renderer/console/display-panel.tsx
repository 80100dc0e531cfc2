import type { JSX } from 'preact';
import type { ScreenStatus } from '../../common/console-messages.ts';
import { act } from './api.ts';
import { Card } from './parts.tsx';
import { NumberEditor, Switch } from './windows/editors.tsx';

export function DisplayPanel({ status }: { status: ScreenStatus }): JSX.Element {
  const { isOn, brightness, mode, modes, matrix, cec } = status;
  const tools = (
    <>
      <span class="grow" />
      <Switch label="Screen on" value={isOn} apply={(on) => act('setScreenPower', { on })} />
    </>
  );
  return (
    <Card id="display" title="Display" tools={tools}>
      <div class="row wrapping display">
        <label class="editor">
          <span>Resolution</span>
          <select
            value={mode}
            disabled={modes.length < 2}
            onChange={({ currentTarget }) =>
              void act('setScreenMode', { mode: currentTarget.value })
            }
          >
            {modes.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
        </label>
        <NumberEditor
          label="Brightness"
          value={brightness}
          apply={(percent) => act('setScreenBrightness', { percent })}
        />
        <button type="button" onClick={() => void act('calibrateTouch', {})}>
          Calibrate touch
        </button>
      </div>
      {matrix && <pre>touch_calibration = [{matrix.join(', ')}]</pre>}
      {cec && <p class="quiet">{cec}</p>}
    </Card>
  );
}
