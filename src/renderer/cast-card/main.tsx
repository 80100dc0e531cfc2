// Draws the Miracast card.
import { render, type JSX } from 'preact';
import type { CastCardView, BuiltInPageGlobals } from '../../common/built-in-pages.ts';
import { TEXTS } from '../texts.ts';
import './cast-card.css';

const page = window as unknown as BuiltInPageGlobals<CastCardView, never>;
const root = document.querySelector('.cast-card') as HTMLElement;

function Card({ language, name, source, pin, question }: CastCardView): JSX.Element {
  const texts = TEXTS[language];
  // The untrusted name has a line of its own, where it can neither displace nor reverse our text.
  const unnamed = question ? texts.unnamedDevice : texts.aDevice;
  const device = <bdi>{source?.trim() ? source : unnamed}</bdi>;
  if (question)
    return (
      <>
        <p>{texts.showScreenOf}</p>
        <strong>{device}</strong>
        <p class={`answers ${question}`}>
          <kbd class="accept">{texts.ok}</kbd> {texts.accept} <kbd>{texts.backKey}</kbd>{' '}
          {texts.refuse}
        </p>
      </>
    );
  if (pin)
    return (
      <>
        <p>{texts.enterPinOn}</p>
        {device}
        <strong class="pin">{`${pin.slice(0, 4)} ${pin.slice(4)}`}</strong>
        <p>{texts.toCastTo(name)}</p>
      </>
    );
  if (source !== undefined)
    return (
      <>
        <p>{texts.connectingTo}</p>
        <strong>{device}</strong>
      </>
    );
  return (
    <>
      <p>{texts.readyToCast}</p>
      <strong>
        <bdi>{name}</bdi>
      </strong>
      <p>{texts.chooseName}</p>
    </>
  );
}

page.mullionShow = (view) => {
  document.documentElement.lang = view.language;
  render(<Card {...view} />, root);
};
