// The PDF viewer. It runs in a document that has the PDF's URL, and is a page like any other.
import { fileNameOf, readViewerOptions } from '../../common/pdf.ts';
import { translator } from '../../common/texts.ts';
import { openDocument, readBytes, Refusal, titleOf } from './document.ts';
import { followInput, onOk } from './input.ts';
import { pageOfFragment } from './links.ts';
import { Pager } from './pager.ts';
import { View } from './view.ts';

const options = readViewerOptions(import.meta.url);
const t = translator(options.catalogue);
const name = options.name ?? fileNameOf(location.href);

/** Keeps the document loading until the returned function is called, as a frame that is open does. */
function delayLoadEvent(): () => void {
  const frame = Object.assign(document.createElement('iframe'), { hidden: true });
  document.body.append(frame);
  frame.contentDocument?.open();
  return () => {
    frame.contentDocument?.close();
    frame.remove();
  };
}

/** A viewer who cancels can ask for the dialog again, with OK. */
async function askPassword(view: View, question: string): Promise<string> {
  // The dialog stops the page, which must have loaded and drawn by then.
  await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
  for (;;) {
    const password = prompt(question);
    if (password !== null) return password;
    view.showMessage(t('pdf_locked'), t('pdf_unlock'));
    await new Promise<void>(onOk);
  }
}

async function show(view: View, endLoad: () => void): Promise<void> {
  const pdf = await openDocument(await readBytes(options, t), t, (question) => {
    document.title = name;
    endLoad();
    return askPassword(view, question);
  });
  document.title = (await titleOf(pdf)) || name;
  const pager = new Pager(pdf, view, t);
  const leftAt: unknown = history.state;
  pager.goTo(typeof leftAt === 'number' ? leftAt : ((await pageOfFragment(pdf)) ?? 1));
  followInput(pager, view.scroller);
  addEventListener('resize', () => pager.redraw());
  addEventListener('hashchange', () => {
    void pageOfFragment(pdf).then((page) => pager.goTo(page ?? 1));
  });
  // Back from a link returns to the link's page.
  addEventListener('click', ({ target }) => {
    if (target instanceof HTMLAnchorElement && target.href) history.replaceState(pager.page, '');
  });
}

// Chromium's own viewer is in the markup, and can be removed only once that is parsed.
if (document.readyState === 'loading')
  await new Promise((parsed) => addEventListener('DOMContentLoaded', parsed));
const view = new View(t, options);
const endLoad = delayLoadEvent();
try {
  await show(view, endLoad);
} catch (error) {
  document.title = name;
  view.showMessage(t('pdf_failed'), error instanceof Refusal ? error.message : t('pdf_damaged'));
}
endLoad();
