// Draws a short notice.
import { render, type JSX } from 'preact';
import type { BuiltInPageGlobals, NoticeView } from '../../common/built-in-pages.ts';
import type { Translate } from '../../common/texts.ts';
import { applyAppearance } from '../appearance.ts';
import { ICONS } from '../icons.ts';
import './notice.css';

/** In pixels; the first is for 720p. */
const FONT_SIZE = 28;
const MIN_FONT_SIZE = 9;

const page = window as unknown as BuiltInPageGlobals<NoticeView, never>;
const root = document.querySelector('.notice') as HTMLElement;

type Props = NoticeView & { t: Translate; logo?: string };

function Countdown({ seconds, t, logo }: Props): JSX.Element {
  return (
    <>
      {logo && <img class="logo" src={logo} alt="" />}
      <output>{seconds}</output>
      <strong>{t('countdown_title')}</strong>
      <span>{t('countdown_message')}</span>
      <b>{t('countdown_cancel')}</b>
    </>
  );
}

function Notice({ is, host, t, ...rest }: Props): JSX.Element {
  if (is === 'countdown') return <Countdown {...rest} is={is} t={t} />;
  const isHint = is === 'pointer' || is === 'drag';
  const keys = {
    pointer: [
      [t('ok_key'), t('pointer_click')],
      [t('back_key'), t('pointer_quit')],
    ],
    drag: [[t('ok_key'), t('pointer_let_go')]],
  };
  return (
    <>
      <svg viewBox="0 0 24 24" data-icon={is === 'leave' ? 'back' : undefined}>
        <path d={isHint ? ICONS.move : is === 'leave' ? ICONS.back : ICONS.blocked} />
      </svg>
      <div>
        <strong>{t(`notice_${is}`)}</strong>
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
  document.body.dataset.is = view.is;
  render(<Notice {...view} {...applyAppearance()} />, root);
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
