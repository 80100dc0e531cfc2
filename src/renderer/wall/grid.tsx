import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { MAX_IN_VIEW } from '../../common/wall-messages.ts';
import { useObserved } from '../console/observable.ts';
import type { Filter } from './filter.ts';
import { pictures, setView, type Entry } from './fleet.ts';
import { layOut } from './layout.ts';
import { TileContent } from './tile.tsx';

/** Tiles that only pass by are asked for no picture. */
const SETTLE_MS = 150;

interface GridProps {
  shown: Entry[];
  /** A change of it goes back to the top. */
  filter: Filter;
  minTileWidth: number;
  selected: ReadonlySet<string>;
  select: (ids: Iterable<string>) => void;
  opened?: string;
  open: (id: string) => void;
}

export function Grid({
  shown,
  filter,
  minTileWidth,
  selected,
  select,
  opened,
  open,
}: GridProps): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [space, setSpace] = useState({ width: 0, height: 0 });
  const [scrolled, setScrolled] = useState(0);
  // Tiles change places with their condition, so these are ids.
  const [activeId, setActiveId] = useState<string>();
  const anchorId = useRef('');
  const known = useObserved(pictures);
  const layout = layOut(space, minTileWidth, shown.length);
  const [firstInView, endOfView] = layout.rangeAt(scrolled);
  const indexOf = (id?: string): number => shown.findIndex((box) => box.id === id);
  const active = indexOf(activeId);

  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    const measure = (): void =>
      setSpace({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => list.current?.scrollTo(0, 0), [filter]);

  const inView = shown.slice(firstInView, endOfView).map(({ id }) => id);
  const wanted = useRef(inView);
  wanted.current = opened === undefined ? inView.slice(0, MAX_IN_VIEW) : [opened];
  const tell = (): void => setView({ ids: wanted.current, opened });
  useEffect(() => {
    const timer = setInterval(tell, SETTLE_MS);
    return () => clearInterval(timer);
  }, [scrolled, opened]);

  function activate(index: number): void {
    const within = Math.min(Math.max(index, 0), shown.length - 1);
    setActiveId(shown[within]?.id);
    list.current?.scrollTo(0, layout.scrollFor(within, list.current.scrollTop));
  }

  function toggle(index: number, toRange: boolean): void {
    const [id = '', anchor] = [shown[index]?.id, indexOf(anchorId.current)];
    anchorId.current = id;
    if (toRange && anchor >= 0) {
      const range = shown.slice(Math.min(anchor, index), Math.max(anchor, index) + 1);
      select([...selected, ...range.map((box) => box.id)]);
    } else {
      select(selected.has(id) ? [...selected].filter((one) => one !== id) : [...selected, id]);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { columns, pageLength } = layout;
    const steps: Partial<Record<string, number>> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -pageLength,
      PageDown: pageLength,
      Home: -Infinity,
      End: Infinity,
    };
    const step = event.altKey ? undefined : steps[event.key];
    const box = shown[active];
    if (step !== undefined) activate(box || !Number.isFinite(step) ? active + step : firstInView);
    else if (event.key === ' ' && box) toggle(active, event.shiftKey);
    else if (event.key === 'Enter' && box) open(box.id);
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey))
      select(shown.map(({ id }) => id));
    else if (event.key === 'Escape') select([]);
    else return;
    event.preventDefault();
  }

  const [first, end] = layout.rangeAt(scrolled, 1);
  const indexes = Array.from({ length: end - first }, (_, at) => first + at);
  // A screen reader needs the active tile, wherever it is.
  if (active >= 0 && !indexes.includes(active))
    indexes[active < first ? 'unshift' : 'push'](active);
  return (
    <div
      ref={list}
      class="grid"
      role="listbox"
      aria-label="Boxes"
      aria-multiselectable
      aria-activedescendant={active < 0 ? undefined : `box-${activeId ?? ''}`}
      tabIndex={0}
      onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
      onFocus={(event) => {
        if (active < 0 && event.currentTarget.matches(':focus-visible')) setActiveId(inView[0]);
      }}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: `${layout.fullHeight}px` }} />
      {indexes.map((index) => {
        const box = shown[index];
        const place = Object.entries(layout.placeOf(index)).map(
          ([side, at]) => [side, `${at}px`] as const,
        );
        return (
          box && (
            <div
              key={box.id}
              id={`box-${box.id}`}
              class={`tile is-${box.condition}${index === active ? ' active' : ''}`}
              style={Object.fromEntries(place)}
              role="option"
              aria-selected={selected.has(box.id)}
              aria-posinset={index + 1}
              aria-setsize={shown.length}
              onClick={({ target, shiftKey }) => {
                setActiveId(box.id);
                if (target instanceof Element && target.closest('.enlarge')) open(box.id);
                else toggle(index, shiftKey);
              }}
              onDblClick={() => open(box.id)}
            >
              <TileContent box={box} picture={known.get(box.id)} />
            </div>
          )
        );
      })}
    </div>
  );
}
