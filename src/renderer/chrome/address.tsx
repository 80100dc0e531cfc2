import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { BarsView } from '../../common/built-in-pages.ts';
import { Icon, type Common } from './parts.tsx';

/** The start of an address matters most, and the lock icon stands for `https://`. */
const shorten = (url: string): string =>
  url === 'about:blank'
    ? ''
    : url
        .replace(/^https:\/\/(?=[^/]*\.[a-z][^./]*\/)/, '')
        .replace(/^([^/]+(?:\/\/[^/]+)?)\/$/, '$1');

export function Address({ view, t, act }: Common & { view: BarsView }): JSX.Element {
  const { url, security } = view;
  const input = useRef<HTMLInputElement>(null);
  const isEdited = useRef(false);

  /**
   * Selects all, so that typing replaces the address. Selecting backwards keeps its start in view.
   */
  const selectAll = (): void =>
    input.current?.setSelectionRange(0, input.current.value.length, 'backward');
  const reset = (): void => {
    isEdited.current = false;
    if (input.current) input.current.value = shorten(url);
    selectAll();
  };
  useLayoutEffect(() => {
    if (!isEdited.current) reset();
  }, [url]);
  // The address is the first thing in the bars to have the focus.
  useLayoutEffect(() => input.current?.focus(), []);

  const submit = (event: Event): void => {
    event.preventDefault();
    act({ is: 'open', address: isEdited.current ? (input.current?.value ?? '') : url });
  };
  return (
    <form class="address" onSubmit={submit}>
      {security !== 'none' && (
        <span class={security} title={t(`bar_${security}`)}>
          <Icon name={security === 'secure' ? 'lock' : 'warning'} />
          {security === 'insecure' && <span>{t('bar_insecure')}</span>}
        </span>
      )}
      <input
        ref={input}
        dir="ltr"
        inputMode="url"
        autocomplete="off"
        placeholder={t('bar_address')}
        onInput={() => (isEdited.current = true)}
        onClick={() => {
          if (!isEdited.current) selectAll();
        }}
        onBlur={reset}
      />
    </form>
  );
}
