import { render, type JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { useObserved } from '../console/observable.ts';
import { IconButton } from '../console/parts.tsx';
import { Actions } from './actions.tsx';
import { Details } from './details.tsx';
import { applyFilter, type Filter } from './filter.ts';
import { boxes, broker, follow, link } from './fleet.ts';
import { Grid } from './grid.tsx';
import { Header } from './header.tsx';
import { Outcomes } from './outcomes.tsx';
import { formatCount } from './words.ts';
import '../console/theme.css';
import './wall.css';
import './tiles.css';

const TILE_WIDTHS = [165, 250, 380];

function Wall(): JSX.Element {
  const [all, now, { away }] = [useObserved(boxes), useObserved(link), useObserved(broker)];
  const [filter, setFilter] = useState<Filter>({ search: '', group: '' });
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [openedId, open] = useState<string>();
  const [size, setSize] = useState(innerWidth < 600 ? 0 : 1);
  const { found, shown } = useMemo(() => applyFilter(all, filter), [all, filter]);
  const chosen = useMemo(() => all.filter(({ id }) => selected.has(id)), [all, selected]);
  const chosenShown = shown.filter(({ id }) => selected.has(id)).length;
  const hasAll = chosenShown > 0 && chosenShown === shown.length;
  const opened = all.find(({ id }) => id === openedId);
  const isLive = now === 'live' && away === undefined;
  const select = (ids: Iterable<string>): void => setSelected(new Set(ids));
  const resize = (step: number): void =>
    setSize(Math.min(Math.max(size + step, 0), TILE_WIDTHS.length - 1));

  return (
    <>
      <Header filter={filter} change={(part) => setFilter({ ...filter, ...part })} found={found} />
      <main class={isLive ? '' : 'stale'}>
        <div class="toolbar">
          <label>
            <input
              type="checkbox"
              checked={hasAll}
              indeterminate={chosen.length > 0 && !hasAll}
              onChange={() => select(hasAll ? [] : shown.map(({ id }) => id))}
            />
            Select all
          </label>
          <p class="selected" aria-live="polite">
            {chosen.length > 0 && <b>{formatCount(chosen.length)} selected</b>}
            {chosen.length > chosenShown &&
              `, ${formatCount(chosen.length - chosenShown)} not shown`}
          </p>
          <Actions boxes={chosen} isLive={isLive} />
          <div class="sizes">
            <IconButton icon="zoomOut" label="Smaller tiles" onClick={() => resize(-1)} />
            <IconButton icon="zoomIn" label="Larger tiles" onClick={() => resize(1)} />
          </div>
        </div>
        {shown.length === 0 && now === 'live' && (
          <p class="nothing">
            {all.length > 0
              ? 'No box matches.'
              : 'No box has reported to this broker yet. Set fleet.broker on one.'}
          </p>
        )}
        <Grid
          shown={shown}
          filter={filter}
          minTileWidth={TILE_WIDTHS[size] ?? 0}
          selected={selected}
          select={select}
          opened={opened?.id}
          open={open}
        />
        <Outcomes select={select} />
        {opened && <Details key={opened.id} box={opened} onClose={() => open(undefined)} />}
      </main>
    </>
  );
}

addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target instanceof HTMLInputElement) return;
  event.preventDefault();
  document.querySelector<HTMLElement>('[type=search]')?.focus();
});
render(<Wall />, document.body);
void follow();
