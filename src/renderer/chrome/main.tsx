// Draws a widget's bars, its dialog, and its error page or kept picture.
import { render } from 'preact';
import type { BuiltInPageGlobals, ChromeAction, ChromeView } from '../../common/built-in-pages.ts';
import { applyAppearance } from '../appearance.ts';
import { Bars } from './bars.tsx';
import { Dialog } from './dialog.tsx';
import { ErrorPage } from './error-page.tsx';
import { KeptPicture } from './kept-picture.tsx';
import './chrome.css';

const page = window as unknown as BuiltInPageGlobals<ChromeView, ChromeAction>;
const root = document.querySelector('.panel') as HTMLElement;

/** Where the bars' focus was as a dialog opened. */
let focusInBars: HTMLElement | undefined;

function draw({ unit, bars, dialog, error, keptPicture }: ChromeView): void {
  const common = { ...applyAppearance(), act: page.mullionAct };
  if (dialog) focusInBars ??= document.activeElement as HTMLElement;
  render(
    <>
      {bars.height > 0 && <Bars {...common} view={bars} isInert={dialog !== undefined} />}
      {dialog && <Dialog {...common} key={dialog.serial} view={dialog} unit={unit} />}
      {keptPicture && !dialog && <KeptPicture {...common} view={keptPicture} unit={unit} />}
      {error && !dialog && !keptPicture && <ErrorPage {...common} view={error} unit={unit} />}
    </>,
    root,
  );
  if (dialog) return;
  focusInBars?.focus();
  focusInBars = undefined;
}

let endWait = (): void => undefined;

// Resolves once the window has its new height: the arrows find nothing in a dialog while it is a
// strip.
page.mullionShow = (view) => {
  draw(view);
  endWait();
  const resized = new Promise<void>((resolve) => {
    endWait = resolve;
    const check = (): void => {
      // A logical size may round the height.
      if (Math.abs(innerHeight - view.height) <= 2) resolve();
    };
    onresize = check;
    check();
  });
  return Promise.allSettled([resized, ...[...document.images].map((image) => image.decode())]);
};
