// Pages that are made of unchanged libraries from npm, and whole sites that npm has.
import { existsSync, readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { ROOT } from '../../scripts/launch.ts';
import type { Site } from './site.ts';
import { serveClips } from './video.ts';

const TYPES = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript',
  css: 'text/css',
  svg: 'image/svg+xml',
};
const BOOTSTRAP = '/npm/bootstrap/dist/js/bootstrap.bundle.min.js';

/** Serves node_modules under /npm/. A page's links to other hosts lead nowhere. */
export function serveLibraries(site: Site) {
  serveClips(site);
  site.route('/npm/*', ({ url }, response) => {
    const path = `${ROOT}node_modules/${url!.slice('/npm/'.length).split('?')[0]}`;
    if (!existsSync(path)) return void response.writeHead(404).end();
    const extension = path.split('.').at(-1)!;
    const bytes = readFileSync(path);
    const local = () =>
      bytes
        .toString()
        .replace(/https:[^"]*bootstrap.bundle.min.js/, BOOTSTRAP)
        .replaceAll('"https://', '"/absent/');
    response
      .writeHead(200, { 'content-type': TYPES[extension] ?? 'application/octet-stream' })
      .end(extension === 'html' ? local() : bytes);
  });
}

const script = (path: string) => `<script src="${path}"></script>`;
const style = (path: string) => `<link rel="stylesheet" href="${path}">`;

function bundled(site: Site, contents: string) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  return script(site.script(outputFiles[0].text));
}

/** Puts a link before and after. */
const between = (body: string) =>
  `<!doctype html><meta charset="utf-8"><body style="margin:16px;background:#fff">
  <p><a id="above" href="#above">Above</a></p>${body}<p><a id="below" href="#below">Below</a></p>`;

const VIDEO = 'id="v" width="640" height="360" src="/clip.mp4" controls loop';
const CODE = 'let one = 1;\\nlet two = 2;\\nlet three = 3;';

export const LIBRARIES = {
  videoJs: () =>
    between(`${style('/video.css')}${script('/video.js')}<video class="video-js" ${VIDEO}></video>
      <script>player = videojs('v', { playbackRates: [1, 2] }); ready = new Promise((done) => player.one('playing', () => done(player.pause()))); player.one('canplay', () => player.play())</script>`),

  plyr: () =>
    between(`${style('/plyr.css')}${script('/plyr.js')}<div style="width:640px"><video ${VIDEO}></video></div>
      <script>new Plyr('#v', { iconUrl: '/plyr.svg', blankVideo: '' })</script>`),

  bootstrap: () =>
    between(`${style('/npm/bootstrap/dist/css/bootstrap.min.css')}${script(BOOTSTRAP)}
      <div id="tabs" class="nav nav-tabs" role="tablist">${['one', 'two', 'three']
        .map(
          (id, at) =>
            `<button id="${id}" class="nav-link ${at ? '' : 'active'}" data-bs-toggle="tab" data-bs-target="#${id}-pane" role="tab">${id}</button>`,
        )
        .join('')}</div>
      <div class="tab-content"><p id="one-pane" class="tab-pane active">1<p id="two-pane" class="tab-pane">2<p id="three-pane" class="tab-pane">3</div>
      <div class="dropdown my-3"><button id="toggle" class="btn btn-primary dropdown-toggle" data-bs-toggle="dropdown" aria-expanded="false">Menu</button>
        <div id="menu" class="dropdown-menu"><a id="first" class="dropdown-item" href="#1">First</a><a id="last" class="dropdown-item" href="#2">Last</a></div></div>
      <p><button id="opener" class="btn btn-primary" data-bs-toggle="modal" data-bs-target="#modal">Dialog</button></p>
      <div class="accordion mb-3"><div class="accordion-item">
        <button id="section" class="accordion-button" data-bs-toggle="collapse" data-bs-target="#body" aria-expanded="true" aria-controls="body">Section</button>
        <div id="body" class="collapse show p-3"><label class="form-check form-switch"><input class="form-check-input" type="checkbox">Switch</label><input type="range" class="form-range"></div></div></div>
      <div id="modal" class="modal fade" tabindex="-1"><div class="modal-dialog"><div class="modal-content">
        <div class="modal-header">Title<button id="cross" class="btn-close" data-bs-dismiss="modal"></button></div>
        <div class="modal-footer"><button id="save" class="btn btn-primary">Save</button></div></div></div></div>`),

  codeMirror: (site: Site) =>
    between(`<div id="six"></div><p><a id="middle" href="#middle">Between</a></p><div id="five"></div>
      ${bundled(site, `import { basicSetup, EditorView } from 'codemirror'; window.editor = new EditorView({ doc: '${CODE}', extensions: basicSetup, parent: six })`)}
      ${style('/npm/codemirror5/lib/codemirror.css')}${script('/npm/codemirror5/lib/codemirror.js')}
      <script>CodeMirror(five, { value: '${CODE}', lineNumbers: true }).setSize(null, 100)</script>`),

  leaflet: () =>
    between(`${style('/npm/leaflet/dist/leaflet.css')}${script('/npm/leaflet/dist/leaflet.js')}
      <div id="area" style="height:380px"></div><script>map = L.map('area').setView([48, 2], 5)</script>`),

  jQueryUi: () =>
    between(`${style('/npm/jquery-ui/dist/themes/base/jquery-ui.min.css')}${script('/npm/jquery/dist/jquery.min.js')}${script('/npm/jquery-ui/dist/jquery-ui.min.js')}
      <div id="tabs"><ul><li><a href="#a">One</a><li><a href="#b">Two</a></ul><p id="a">1<p id="b">2</div>
      <p><select id="choice"><option>Slow<option>Fast</select> <input id="spinner" value="1"> <button id="button">Button</button></p>
      <div id="slider"></div><br><div id="accordion"><h3>First</h3><div>1</div><h3>Second</h3><div>2</div></div>
      <script>for (const name of ['tabs', 'spinner', 'button', 'slider', 'accordion']) $('#' + name)[name](); $('#choice').selectmenu()</script>`),

  shoelace: (site: Site) =>
    between(`${style('/npm/@shoelace-style/shoelace/dist/themes/light.css')}
      ${bundled(site, `import '@shoelace-style/shoelace'`)}
      <sl-tab-group><sl-tab slot="nav" panel="a">One</sl-tab><sl-tab slot="nav" panel="b">Two</sl-tab><sl-tab-panel name="a">1</sl-tab-panel><sl-tab-panel name="b">2</sl-tab-panel></sl-tab-group>
      <p><sl-button>Button</sl-button> <sl-checkbox>Tick</sl-checkbox> <sl-switch>Switch</sl-switch> <sl-rating></sl-rating></p>
      <sl-input label="Name"></sl-input><sl-select label="Size" value="s"><sl-option value="s">Small</sl-option><sl-option value="l">Large</sl-option></sl-select>
      <br><sl-details summary="More">Text</sl-details>`),

  /** Its menu closes on back. */
  lightning: () =>
    `<!doctype html><body style="margin:0;overflow:hidden">${script('/npm/@lightningjs/core/dist/lightning.min.js')}<script>
      class App extends lng.Application {
        static _template() { return { rect: true, w: 800, h: 600, color: 0xff0000ff, Menu: { rect: true, w: 0, h: 600, color: 0xffff0000 } }; }
        _handleEnter() { this.tag('Menu').w += 200; }
        _handleBack() { if (this.tag('Menu').w === 0) return false; this.tag('Menu').w -= 200; }
      }
      document.body.append(new App({ stage: { w: 800, h: 600 }, keys: { 13: 'Enter', 461: 'Back' } }).stage.getCanvas());
    </script>`,

  /** Two rows of buttons, of which the lower is the longer. `fired` has what OK has fired. */
  norigin: (site: Site, options = {}) =>
    `<!doctype html><body style="background:#fff"><div id="root"></div>${bundled(
      site,
      `import { createElement as h, useEffect } from 'react';
      import { createRoot } from 'react-dom/client';
      import { init, setFocus, useFocusable } from '@noriginmedia/norigin-spatial-navigation';
      init({ shouldUseNativeEvents: true, ...${JSON.stringify(options)} });
      window.fired = [];
      function Item({ id }) {
        const { ref, focused } = useFocusable({ focusKey: id, onEnterPress: () => fired.push(id) });
        const style = { width: 100, height: 60, margin: 8, background: focused ? 'red' : 'silver' };
        return h('button', { id, ref, style, onClick: () => fired.push('click ' + id) }, id);
      }
      function App() {
        useEffect(() => void setFocus('a'), []);
        const row = (ids) => h('div', null, ...[...ids].map((id) => h(Item, { id })));
        return h('div', null, row('ab'), row('cde'), h('a', { href: '#', style: { marginLeft: 500 } }, 'Legal'));
      }
      createRoot(root).render(h(App));`,
    )}`,
};
