// Draws the Miracast card.
import { render, type JSX } from 'preact';
import type { CastCardView, BuiltInPageGlobals } from '../../common/built-in-pages.ts';
import { applyAppearance } from '../appearance.ts';
import './cast-card.css';

const MIN_PERCENT = 70;

const page = window as unknown as BuiltInPageGlobals<CastCardView, never>;
const root = document.querySelector('.cast-card') as HTMLElement;

function Card({ name, source, pin, question }: CastCardView): JSX.Element {
  const { t, logo } = applyAppearance();
  // The untrusted name has a line of its own, where it can neither displace nor reverse our text.
  const unnamed = t(question ? 'cast_unnamed' : 'cast_your_device');
  const device = <bdi>{source?.trim() ? source : unnamed}</bdi>;
  if (question)
    return (
      <>
        <p>{t('cast_question')}</p>
        <strong>{device}</strong>
        <p class={`answers ${question}`}>
          <kbd class="accept">{t('ok_key')}</kbd> {t('cast_accept')} <kbd>{t('back_key')}</kbd>{' '}
          {t('cast_refuse')}
        </p>
      </>
    );
  if (pin)
    return (
      <>
        <p>{t('cast_enter_pin')}</p>
        {device}
        <strong class="pin" dir="ltr">{`${pin.slice(0, 4)} ${pin.slice(4)}`}</strong>
        <p>{t('cast_to', { name })}</p>
      </>
    );
  if (source !== undefined)
    return (
      <>
        <p>{t('cast_connecting')}</p>
        <strong>{device}</strong>
      </>
    );
  return (
    <>
      {logo && <img class="logo" src={logo} alt="" />}
      <p>{t('cast_ready')}</p>
      <strong>
        <bdi>{name}</bdi>
      </strong>
      <p>{t('cast_choose')}</p>
    </>
  );
}

/** A long line gets smaller, and is cut only past that. */
function fit(): void {
  for (const line of root.querySelectorAll<HTMLElement>('p, bdi')) {
    for (let percent = 100; percent >= MIN_PERCENT; percent -= 5) {
      line.style.fontSize = `${percent}%`;
      if (line.scrollWidth <= line.clientWidth) break;
    }
  }
}

onresize = fit;
page.mullionShow = (view) => {
  render(<Card {...view} />, root);
  fit();
};
