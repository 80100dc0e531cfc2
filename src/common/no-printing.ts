/** What a window gets, for its preload to hear, in place of a print dialog. */
export const PRINT_EVENT = 'mullion-print';

/**
 * A script for the page's own world. It tells the outermost frame of its origin, since an
 * about:blank frame has no preload to hear it.
 */
export const NO_PRINTING = `(() => {
  const refuse = () => {
    let frame = window;
    while (frame.frameElement) frame = frame.frameElement.ownerDocument.defaultView;
    frame.dispatchEvent(new Event(${JSON.stringify(PRINT_EVENT)}));
  };
  window.print = new Proxy(window.print, { __proto__: null, apply: () => void refuse() });

  const { apply } = Reflect;
  const { toLowerCase } = String.prototype;
  Document.prototype.execCommand = new Proxy(Document.prototype.execCommand, {
    __proto__: null,
    apply(execCommand, document, given) {
      // Turned into text once, or it could read otherwise the second time.
      if (given.length > 0 && apply(toLowerCase, (given[0] = \`\${given[0]}\`), []) === 'print') {
        refuse();
        return false;
      }
      return apply(execCommand, document, given);
    },
  });
})()`;
