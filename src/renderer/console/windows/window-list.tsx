import type { JSX } from 'preact';
import type { BoxState, WindowState } from '../../../common/console-messages.ts';
import { act } from '../api.ts';
import { Card, IconButton, LineForm } from '../parts.tsx';
import { NumberEditor, Switch, UrlEditor } from './editors.tsx';
import { nameOf, titleOf } from './names.ts';
import { StackOrder } from './stack-order.tsx';

const NUMBERS = ['x', 'y', 'width', 'height', 'scale', 'opacity', 'layer', 'workspace'] as const;
const BARS = [
  { bar: 'location', label: 'Location bar', call: 'setLocationBarVisibility' },
  { bar: 'history', label: 'History buttons', call: 'setHistoryNavigationVisibility' },
  { bar: 'menu', label: 'Menu', call: 'setMenuVisibility' },
] as const;

function Actions({ window: { id, kind, focusable } }: { window: WindowState }): JSX.Element {
  return (
    <div class="row tight">
      {kind === 'widget' && (
        <div class="row tight" data-repeats>
          <IconButton icon="back" label="Go back" onClick={() => act('goBack', { id })} />
          <IconButton icon="forward" label="Go forward" onClick={() => act('goForward', { id })} />
          <IconButton icon="reload" label="Reload" onClick={() => act('reload', { id })} />
        </div>
      )}
      {focusable && (
        <IconButton icon="focus" label="Focus" onClick={() => act('setFocus', { id })} />
      )}
      <IconButton
        icon="fullScreen"
        label="Full screen"
        onClick={() => act('setFullScreen', { id })}
      />
      <IconButton icon="close" label="Close" onClick={() => act('deleteWidget', { id })} />
    </div>
  );
}

function WindowRow({ window, hasFocus }: { window: WindowState; hasFocus: boolean }): JSX.Element {
  const { id, load, bars, cpuPercent } = window;
  const applyNumber = (name: (typeof NUMBERS)[number]) => (value: number) =>
    name === 'opacity'
      ? act('setOpacity', { id, opacity: value })
      : act('applyScene', { changes: [{ id, [name]: value }] });
  return (
    <li class="window" aria-label={`Window ${nameOf(window)}`}>
      <div class="row wrapping">
        <h3 class="grow" title={window.title}>
          <span class="id">{id}</span> <bdi>{titleOf(window)}</bdi>
        </h3>
        {hasFocus && <span class="badge">focus</span>}
        {window.audible && <span class="badge">audible</span>}
        <span class={`badge ${load ? window.state : ''}`}>{load ? window.state : window.kind}</span>
        <span class="quiet usage">
          {window.memoryMib || '–'} MiB · {cpuPercent ?? '–'}% CPU
        </span>
        <Actions window={window} />
      </div>
      {window.state === 'unloaded' ? (
        <p class="quiet">The page hibernates until it is needed.</p>
      ) : (
        load?.cause !== undefined && <p class="failure">The page failed: {load.cause}.</p>
      )}
      <div class="row wrapping">
        {load && <UrlEditor window={window} />}
        {NUMBERS.map((name) => (
          <NumberEditor key={name} label={name} value={window[name]} apply={applyNumber(name)} />
        ))}
      </div>
      <div class="row wrapping">
        <Switch
          label="Visible"
          value={window.visible}
          apply={(visible) => act('setVisibility', { id, visible })}
        />
        {load && (
          <Switch
            label="Muted"
            value={window.muted}
            apply={(muted) => act('setMuted', { id, muted })}
          />
        )}
        {bars &&
          BARS.map(({ bar, label, call }) => (
            <Switch
              key={bar}
              label={label}
              value={bars[bar]}
              apply={(visible) => act(call, { id, visible })}
            />
          ))}
      </div>
    </li>
  );
}

export function WindowList({ state, isAway }: { state: BoxState; isAway: boolean }): JSX.Element {
  const { screen, focus } = state;
  const open = (url: string): Promise<boolean> =>
    act('newWidget', {
      url,
      x: screen.width >> 2,
      y: screen.height >> 2,
      width: screen.width >> 1,
      height: screen.height >> 1,
      background: 'white',
    });
  const tools = (
    <>
      {isAway && <span class="badge failed">not live</span>}
      <LineForm
        label="URL of a new widget"
        placeholder="example.com"
        button="Open a widget"
        submit={open}
      />
    </>
  );
  // Sorted by id, since a row that moved with the stack would slip from under the pointer.
  const windows = state.windows.toSorted((a, b) => a.id - b.id);
  return (
    <Card id="windows" title="Windows" tools={tools}>
      {windows.length === 0 && <p class="quiet">The screen is empty.</p>}
      {windows.length > 1 && <StackOrder windows={state.windows} />}
      <ul>
        {windows.map((window) => (
          <WindowRow key={window.id} window={window} hasFocus={window.id === focus} />
        ))}
      </ul>
    </Card>
  );
}
