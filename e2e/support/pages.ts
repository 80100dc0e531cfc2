export const RED = '#ff0000';
export const GREEN = '#00ff00';
export const BLUE = '#0000ff';
export const WHITE = '#ffffff';
export const BLACK = '#000000';

export const dataUrl = (html: string) => `data:text/html;charset=utf-8,${encodeURIComponent(html)}`;

/** Keeps every input event in `log`, also those of its frames that record. */
export const RECORDER = `<script>
  const log = [];
  addEventListener('message', ({ data }) => log.push(data));
  const types = 'keydown keyup mousemove mousedown mouseup click wheel touchstart touchmove touchend';
  for (const type of types.split(' ')) {
    addEventListener(type, (event) => {
      const { clientX: x, clientY: y } = event.changedTouches?.[0] ?? event;
      const { isTrusted, key, code, keyCode, repeat, shiftKey, ctrlKey, button, deltaX, deltaY } = event;
      const entry = { type, isTrusted, key, code, keyCode, repeat, shiftKey, ctrlKey, button, x, y, deltaX, deltaY };
      if (top === self) log.push(entry);
      else top.postMessage({ ...entry, inFrame: true }, '*');
    }, true);
  }
</script>`;

/** A page of one colour that records its input. */
export const solid = (colour: string, body = '') =>
  `<!doctype html><html style="background:${colour}"><body style="margin:0">${RECORDER}${body}`;

/** A text field that fills the top left 200 by 50 pixels. */
export const field = (attributes = 'autofocus') =>
  `<input id="field" ${attributes} style="display:block;box-sizing:border-box;width:200px;height:50px">`;

export const ANIMATED = solid(
  RED,
  `<div id="box" style="width:20px;height:20px;background:#fff"></div><script>
    let frames = 0;
    (function draw() { box.style.marginLeft = (++frames % 50) + 'px'; requestAnimationFrame(draw); })();
  </script>`,
);

export const GREY = '#808080';

/** Its bottom right corner is grey, so that a picture tells which size it was laid out for. */
export const marked = (colour: string, body = '') =>
  solid(
    colour,
    `<div style="position:fixed;right:0;bottom:0;width:20px;height:20px;background:${GREY}"></div>${body}`,
  );

/** The globals of the APIs that would open a window, or wait for somebody. */
export const PROMPTING_APIS = [
  'Bluetooth',
  'DigitalCredential',
  'documentPictureInPicture',
  'EyeDropper',
  'HTMLCameraElement',
  'HTMLGeolocationElement',
  'HTMLUserMediaElement',
  'IdentityCredential',
  'PaymentRequest',
  'PublicKeyCredential',
];

/** Fills itself with green by WebGL, and stays red without that. */
export const WEBGL = solid(
  RED,
  `<canvas id="canvas" style="display:block;width:100vw;height:100vh"></canvas><script>
    const gl = canvas.getContext('webgl');
    gl?.clearColor(0, 1, 0, 1);
    gl?.clear(gl.COLOR_BUFFER_BIT);
  </script>`,
);
