// What Electron gives a preload, for a Chromium that is not Electron's. `servePreload` runs in the
// page's world and plays the main process. `runPreload` runs in an isolated world.
/* eslint no-unused-vars: off -- chromium.ts calls those two */

/**
 * Lets two worlds call each other's functions at once, as Electron's context bridge does. A highlight's
 * ranges carry the nodes, since an event would hide those in closed shadow roots. Gives the other world's `root`.
 */
function connectWorlds(own, other, root) {
  const functions = [root];
  let reply;

  function send(header, values) {
    const ranges = [];
    const pack = (value) => {
      if (typeof value === 'function') return { id: functions.push(value) - 1 };
      if (typeof value === 'number') return { number: String(value) };
      if (!value?.nodeType) return { value };
      const range = { startContainer: value, startOffset: 0, endContainer: value, endOffset: 0 };
      return { node: ranges.push(new StaticRange(range)) - 1 };
    };
    const detail = JSON.stringify({ ...header, values: values.map(pack) });
    CSS.highlights.set('nodes', new Highlight(...ranges));
    dispatchEvent(new CustomEvent(other, { detail }));
  }

  const remote =
    (id) =>
    (...values) => {
      send({ id }, values);
      if (reply.error) throw new Error(reply.error);
      return reply.value;
    };

  addEventListener(own, (event) => {
    const { id, error, values } = JSON.parse(event.detail);
    const ranges = [...CSS.highlights.get('nodes')];
    const given = values.map((one) => {
      if ('id' in one) return remote(one.id);
      if ('node' in one) return ranges[one.node].startContainer;
      return 'number' in one ? Number(one.number) : one.value;
    });
    if (id === undefined) {
      reply = { error, value: given[0] };
      return;
    }
    try {
      send({}, [functions[id](...given)]);
    } catch (thrown) {
      reportError(thrown);
      send({ error: String(thrown) }, []);
    }
  });
  return remote(0);
}

/** Leaves `main` in the page, with what the preload has sent and the answers that it gets. */
function servePreload() {
  const main = { sent: [], answers: { zoom: 1 } };
  main.emit = connectWorlds('to-page', 'to-preload', (channel, message) => {
    if (channel === 'script') return (0, eval)(message);
    main.sent.push([channel, message]);
    return main.answers[channel];
  });
  window.main = main;
}

/** The channel `port` stands for the last port that the preload has sent. */
function runPreload(argument, preload) {
  const listeners = {};
  const send = connectWorlds('to-preload', 'to-page', (channel, ...values) => {
    listeners[channel]({ ports: [] }, ...values);
  });
  const ipcRenderer = {
    send,
    sendSync: send,
    on: (channel, listener) => (listeners[channel] = listener),
    postMessage(channel, message, [port]) {
      port.onmessage = ({ data }) => send('port', data);
      listeners.port = (_event, data) => port.postMessage(data);
      send(channel, message);
    },
  };
  const webFrame = {
    executeJavaScript(script, _hasGesture, done) {
      const result = send('script', script);
      done?.(result);
    },
    getZoomFactor: () => 1,
    insertCSS(css) {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      document.adoptedStyleSheets.push(sheet);
    },
  };
  preload(() => ({ ipcRenderer, webFrame }), { argv: [argument], isMainFrame: top === self });
}
