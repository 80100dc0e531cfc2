import type { JSX } from 'preact';
import type { BarCommand, BarsView } from '../../common/built-in-pages.ts';
import type { IconName } from '../icons.ts';
import { Address } from './address.tsx';
import './bars.css';
import { Icon, type Common } from './parts.tsx';

type Underscored<Name> = Name extends `${infer Start}-${infer End}` ? `${Start}_${End}` : Name;

const underscored = <Name extends string>(name: Name): Underscored<Name> =>
  name.replace('-', '_') as Underscored<Name>;

export function Bars({
  view,
  isInert,
  ...common
}: Common & { view: BarsView; isInert: boolean }): JSX.Element {
  const { t, logo, act } = common;
  const { unit, height, side, top, rows, progress, message } = view;

  /** A disabled button keeps the focus, or a viewer's next OK would hit its neighbour. */
  const button = (command: BarCommand, icon: IconName, isEnabled = true): JSX.Element => (
    <button
      aria-disabled={!isEnabled}
      tabIndex={isEnabled ? 0 : -1}
      onClick={() => {
        if (isEnabled) act({ is: 'command', command });
      }}
    >
      <Icon name={icon} />
      <span>{t(underscored(command))}</span>
    </button>
  );

  const style = { '--unit': `${unit}px`, height: `${height}px`, padding: `${top}px ${side}px 0` };
  return (
    <header class="bars" style={style} data-rows={rows} inert={isInert}>
      {logo && <img class="logo" src={logo} alt="" />}
      {view.history && (
        <nav class="history">
          {button('back', 'back', view.canGoBack)}
          {button('forward', 'forward', view.canGoForward)}
        </nav>
      )}
      {view.home && !view.menu && <nav class="home">{button('home', 'home')}</nav>}
      {view.location && <Address {...common} view={view} />}
      {message && (
        <p class="notice" data-notice={message}>
          {t(`bar_${underscored(message)}`)}
        </p>
      )}
      {view.menu && (
        <nav class="menu">
          {button('home', 'home')}
          {progress === undefined ? button('reload', 'reload') : button('stop', 'stop')}
          {button('zoom-out', 'zoomOut')}
          <output>{Math.round(view.zoom * 100)}%</output>
          {button('zoom-in', 'zoomIn')}
          {button('erase', 'erase')}
          {button('close', 'close')}
        </nav>
      )}
      {progress !== undefined && <div class="progress" style={{ width: `${progress * 100}%` }} />}
    </header>
  );
}
