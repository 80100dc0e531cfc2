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
export function ErrorPage({ t, logo, act, view, unit }: Props): JSX.Element {
  return (
    <div class="error-page" style={{ '--screen-unit': `${unit}px` }}>
      <div>
        {logo && <img class="logo" src={logo} alt="" />}
        <h1>{t(`error_${view.is}`)}</h1>
        {view.willRetry && <p>{t('error_will_retry')}</p>}
        <nav>
          {view.ways.map((command) => (
            // The main process moves the highlight, so the arrows of the bars must not come here.
            <button
              key={command}
              tabIndex={-1}
              aria-current={command === view.chosen}
              onClick={() => act({ is: 'command', command })}
            >
              {t(command)}
            </button>
          ))}
        </nav>
        <small dir="ltr">{view.cause}</small>
      </div>
    </div>
  );
}
