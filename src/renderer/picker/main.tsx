// Draws a list or a date picker, and reports what the cursor or a finger presses. The main process
// does the rest.
import { render, type JSX } from 'preact';
import type {
  BuiltInPageGlobals,
  DateView,
  ListView,
  PickerAction,
  PickerView,
} from '../../common/built-in-pages.ts';
import type { Translate } from '../../common/texts.ts';
import { applyAppearance } from '../appearance.ts';
import { ICONS, type IconName } from '../icons.ts';
import './picker.css';

const page = window as unknown as BuiltInPageGlobals<PickerView, PickerAction>;
const root = document.querySelector('.picker') as HTMLElement;

/** A longer text gets a smaller font and two lines. */
const ONE_LINE = 36;

const step = (column: number, by: number) => () => page.mullionAct({ is: 'step', column, by });
const wheel = (column: number) => (event: WheelEvent) => step(column, Math.sign(event.deltaY))();

const Icon = ({ name }: { name: IconName }): JSX.Element => (
  <svg viewBox="0 0 24 24">
    <path d={ICONS[name]} />
  </svg>
);

function List({ rows, top, length, highlight, isMultiple }: ListView): JSX.Element {
  const share = (count: number): string => `${(100 * count) / length}%`;
  return (
    <div class="list" data-multiple={isMultiple} onWheel={wheel(0)}>
      <ul>
        {rows.map(({ text, kind, isSelected }, row) => (
          <li
            key={row}
            class={top + row === highlight ? 'highlight' : ''}
            data-kind={kind}
            data-selected={isSelected}
            onClick={() => page.mullionAct({ is: 'row', index: top + row })}
          >
            {kind !== 'heading' && <Icon name="tick" />}
            <span dir="auto" data-long={text.length > ONE_LINE}>
              {text}
            </span>
          </li>
        ))}
      </ul>
      {length > rows.length && (
        <div class="scroll">
          <button onClick={step(0, 1 - rows.length)}>
            <Icon name="up" />
          </button>
          <div class="track">
            <div style={{ flexBasis: share(top) }} />
            <div class="thumb" style={{ flexBasis: share(rows.length) }} />
          </div>
          <button onClick={step(0, rows.length - 1)}>
            <Icon name="down" />
          </button>
        </div>
      )}
    </div>
  );
}

function Columns({ view, t }: { view: DateView; t: Translate }): JSX.Element {
  return (
    <div class="columns">
      {view.columns.map(({ part, texts: values }, column) => (
        <ul key={part} data-part={part} onWheel={wheel(column)}>
          <li class="part">{t(`picker_${part}`)}</li>
          {values.map((text, row) => {
            const offset = row - (values.length - 1) / 2;
            return (
              <li
                key={row}
                class={offset === 0 && column === view.highlight ? 'highlight' : ''}
                data-distance={Math.abs(offset)}
                onClick={step(column, offset)}
              >
                {text}
              </li>
            );
          })}
        </ul>
      ))}
    </div>
  );
}

function cancelIfBeside({ target, currentTarget }: Event): void {
  if (target === currentTarget) page.mullionAct({ is: 'button', button: 'cancel' });
}

page.mullionShow = (view) => {
  const { t } = applyAppearance();
  const isList = view.is === 'list';
  const summary = isList
    ? view.isMultiple && t('picker_selected', { count: view.ticked })
    : view.summary;
  render(
    <div class="veil" onClick={cancelIfBeside}>
      <main data-is={view.is} data-columns={isList ? 0 : view.columns.length}>
        <header>
          {view.label && <h1 dir="auto">{view.label}</h1>}
          {summary && <p dir="auto">{summary}</p>}
        </header>
        {isList ? <List {...view} /> : <Columns view={view} t={t} />}
        <nav>
          {view.buttons.map((button) => (
            <button
              key={button}
              class={button === view.button ? 'highlight' : ''}
              data-button={button}
              onClick={() => page.mullionAct({ is: 'button', button })}
            >
              {t(button)}
            </button>
          ))}
        </nav>
      </main>
    </div>,
    root,
  );
};
