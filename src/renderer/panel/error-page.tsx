import type { JSX } from 'preact';
import type { Trouble } from '../../common/own-pages.ts';
import type { Texts } from '../texts.ts';
import './error-page.css';

interface Props {
  texts: Texts;
  view: Trouble;
  unit: number;
}

/** It names no URL, which is not for every passer-by. The cause is for whoever is called to help. */
export function ErrorPage({ texts, view, unit }: Props): JSX.Element {
  return (
    <div class="error-page" style={{ '--screen-unit': `${unit}px` }}>
      <div>
        <h1>{texts[view.is === 'refused' ? 'unopened' : view.is]}</h1>
        <p>{view.willRetry ? texts.willRetry : texts.okRetries}</p>
        <small>{view.cause}</small>
      </div>
    </div>
  );
}
