import type { WebContents } from 'electron';

/** Each family and weight costs a new process a few queries to Chromium's font service. */
const TEXT = ['sans-serif', 'serif', 'system-ui']
  .map((family) => `<div style="font-family: ${family}"><h1>Warm</h1><p>up</p></div>`)
  .join('');

// The sample fits one tile, because the GPU process keeps a page's last tiles for as long as it is
// still.
const SAMPLE = `<style>
  main { display: flex; width: 240px; height: 120px; background: linear-gradient(#123, #456) }
  h1 { font-size: 1em }
  p { display: flex; border-radius: 1em; background: #789 }
</style><main>${TEXT}</main>`;

// Any load, even a frame's, would make Chromium start another process for the widget's page.
const SCRIPT = `(async () => {
  const drawn = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  document.body.innerHTML = ${JSON.stringify(SAMPLE)};
  await drawn();
  document.body.replaceChildren();
  await drawn();
})()`;

/** A new process is slow at its first layout and paint, so this does both ahead of time. */
export async function warmUp(blankPage: WebContents): Promise<void> {
  await blankPage.executeJavaScript(SCRIPT);
}
