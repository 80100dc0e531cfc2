/**
 * Makes a double click, or a held Enter, one press. The second would open another widget, undo a
 * start, or close the window whose row has moved under the pointer. Within an element that has
 * `data-repeats`, each press counts.
 */
export function ignoreDoublePresses(): void {
  const ignoreOn = (selector: string, event: Event): void => {
    const control = (event.target as Element).closest(selector);
    if (!control || control.closest('[data-repeats]')) return;
    event.preventDefault();
    event.stopPropagation();
  };
  const onClick = (event: MouseEvent): void => {
    if (event.detail > 1) ignoreOn('button', event);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.repeat && event.key === 'Enter') ignoreOn('button, input', event);
  };
  document.addEventListener('click', onClick, { capture: true });
  document.addEventListener('keydown', onKeyDown, { capture: true });
}
