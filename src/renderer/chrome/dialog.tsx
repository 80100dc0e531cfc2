import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { DialogView } from '../../common/built-in-pages.ts';
import './dialog.css';
import type { Common } from './parts.tsx';

const COUNT_DOWN_FROM_S = 15;
/** A message that may have to scroll can be focused. */
const LONG = /.{200}|(\n[^]*){4}/;

function useSecondsUntil(deadline: number): number {
  const [, setNow] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);
  return Math.max(1, Math.ceil((deadline - Date.now()) / 1000));
}

export function Dialog({
  view,
  unit,
  t,
  logo,
  act,
}: Common & { view: DialogView; unit: number }): JSX.Element {
  const { kind, host, serial } = view;
  const form = useRef<HTMLFormElement>(null);
  const seconds = useSecondsUntil(view.deadline);

  useLayoutEffect(() => {
    const first = form.current?.querySelector<HTMLElement>(
      kind === 'erase' ? '.cancel' : 'input, .accept',
    );
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  }, []);

  const reply =
    (accepted: boolean, mute = false) =>
    (event: Event) => {
      event.preventDefault();
      const [text, password] = form.current?.querySelectorAll('input') ?? [];
      act({
        is: 'reply',
        serial,
        accepted,
        mute,
        text: text?.value ?? '',
        password: password?.value ?? '',
      });
    };
  const attend = (): void => act({ is: 'attend' });

  const [title, message, accept] =
    kind === 'erase'
      ? [t('erase_title'), t('erase_message'), t('erase_accept')]
      : kind === 'login'
        ? [t('login_title', { host }), view.message, t('login_accept')]
        : [t(host ? 'dialog_says' : 'dialog_page_says', { host }), view.message, t('ok')];
  return (
    <div class="veil" style={{ '--screen-unit': `${unit}px` }} data-kind={kind}>
      <form ref={form} class="dialog" onSubmit={reply(true)} onKeyUp={attend} onClick={attend}>
        {/* A page's dialog must not pass for the operator's. */}
        {logo && kind === 'erase' && <img class="logo" src={logo} alt="" />}
        <h1>{title}</h1>
        {message && (
          <p class="message" dir="auto" tabIndex={LONG.test(message) ? 0 : -1}>
            {message}
          </p>
        )}
        {kind === 'prompt' && <input dir="auto" defaultValue={view.text} autocomplete="off" />}
        {kind === 'login' && (
          <>
            <input placeholder={t('login_user')} autocomplete="off" />
            <input placeholder={t('login_password')} type="password" />
            {view.isRetry && <p class="caution">{t('login_refused')}</p>}
            {view.isInsecure && !view.isRetry && <p class="caution">{t('login_unencrypted')}</p>}
          </>
        )}
        <footer>
          <button class="accept">{accept}</button>
          {kind !== 'alert' && (
            <button class="cancel" type="button" onClick={reply(false)}>
              {t('cancel')}
            </button>
          )}
          {view.canMute && (
            <button type="button" onClick={reply(false, true)}>
              {t('dialog_block')}
            </button>
          )}
          {seconds <= COUNT_DOWN_FROM_S && (
            <small>{t('dialog_closes_in', { count: seconds })}</small>
          )}
        </footer>
      </form>
    </div>
  );
}
