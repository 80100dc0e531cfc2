// Draws a short notice.
import { render, type JSX } from 'preact';
import type { BuiltInPageGlobals, NoticeView } from '../../common/built-in-pages.ts';
import { ICONS } from '../icons.ts';
import { TEXTS } from '../texts.ts';
import './notice.css';

/** In pixels; the first is for 720p. */
const FONT_SIZE = 28;
const MIN_FONT_SIZE = 9;

const page = window as unknown as BuiltInPageGlobals<NoticeView, never>;
const root = document.querySelector('.notice') as HTMLElement;

function Countdown({ seconds, language }: NoticeView): JSX.Element {
  const texts = TEXTS[language];
  return (
    <>
      <output>{seconds}</output>
      <strong>{texts.notices.countdown}</strong>
      <span>{texts.countdownEnd}</span>
      <b>{texts.countdownCancel}</b>
    </>
  );
}

function Notice({ is, host, language }: NoticeView): JSX.Element {
  const texts = TEXTS[language];
  const isHint = is === 'pointer' || is === 'drag';
  const keys = {
    pointer: [
      [texts.ok, texts.click],
      [texts.backKey, texts.endPointer],
    ],
    drag: [[texts.ok, texts.letGo]],
  };
  return (
    <>
      <svg viewBox="0 0 24 24">
        <path d={isHint ? ICONS.move : is === 'leave' ? ICONS.back : ICONS.blocked} />
      </svg>
      <div>
        <strong>{texts.notices[is]}</strong>
        {host && <bdi>{host}</bdi>}
        {isHint && (
          <p>
            {keys[is].map(([key, use]) => (
              <span key={key}>
                <kbd>{key}</kbd> {use}
              </span>
            ))}
          </p>
        )}
      </div>
    </>
  );
}

page.mullionShow = (view) => {
  document.documentElement.lang = view.language;
  document.body.dataset.is = view.is;
  render(view.is === 'countdown' ? <Countdown {...view} /> : <Notice {...view} />, root);
  const fit = (): void => {
    for (let size = FONT_SIZE * view.unit; ; size *= 0.92) {
      root.style.fontSize = `${size}px`;
      const fits = root.offsetHeight + size <= innerHeight && root.scrollWidth <= root.clientWidth;
      if (fits || size <= MIN_FONT_SIZE) return;
    }
  };
  onresize = fit;
  fit();
};
