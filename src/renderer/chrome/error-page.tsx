import type { JSX } from 'preact';
import type { PageErrorView } from '../../common/built-in-pages.ts';
import './error-page.css';
import type { Common } from './parts.tsx';

interface Props extends Common {
  view: PageErrorView;
  unit: number;
}

/**
 * The page shows no URL, which passers-by should not see. The cause is for whoever is called to
 * help.
 */
export function ErrorPage({ texts, act, view, unit }: Props): JSX.Element {
  return (
    <div class="error-page" style={{ '--screen-unit': `${unit}px` }}>
      <div>
        <h1>{texts[view.is === 'refused' ? 'unopened' : view.is]}</h1>
        {view.willRetry && <p>{texts.willRetry}</p>}
        <nav>
          {view.ways.map((command) => (
            // The main process moves the highlight, so the arrows of the bars must not come here.
            <button
              key={command}
              tabIndex={-1}
              aria-current={command === view.chosen}
              onClick={() => act({ is: 'command', command })}
            >
              {texts[command]}
            </button>
          ))}
        </nav>
        <small>{view.cause}</small>
      </div>
    </div>
  );
}
