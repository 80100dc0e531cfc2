import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { WindowState } from '../../../common/console-messages.ts';
import { act } from '../api.ts';
import { IconButton } from '../parts.tsx';
import { titleOf } from './names.ts';

/** `windows` is from the bottom to the top. One that passes a window of another layer joins that. */
export function StackOrder({ windows }: { windows: WindowState[] }): JSX.Element {
  // A row that moves in the document loses the keyboard's focus.
  const list = useRef<HTMLOListElement>(null);
  const focused = list.current?.querySelector<HTMLElement>(':focus');
  useLayoutEffect(() => focused?.focus({ preventScroll: true }));
  const rows = windows.map((window, index) => {
    const { id, layer, visible } = window;
    const [below, above] = [windows[index - 1]?.id, windows[index + 1]?.id];
    return (
      <li class="row" key={id}>
        <span class="grow cut">
          <span class="id">{id}</span> <bdi>{titleOf(window)}</bdi>
        </span>
        <span class="quiet time">
          {!visible && 'hidden · '}layer {layer}
        </span>
        <span class="row tight">
          <IconButton
            icon="up"
            label={`Raise ${id}`}
            disabled={above === undefined}
            onClick={() => act('applyScene', { changes: [{ id, above }] })}
          />
          <IconButton
            icon="down"
            label={`Lower ${id}`}
            disabled={below === undefined}
            onClick={() => act('applyScene', { changes: [{ id, below }] })}
          />
        </span>
      </li>
    );
  });
  return (
    <div>
      <p class="quiet" id="stack-title">
        The stack, from the top
      </p>
      <ol ref={list} class="order scroller" aria-labelledby="stack-title">
        {rows.reverse()}
      </ol>
    </div>
  );
}
