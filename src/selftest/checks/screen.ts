// What reaches the screen.
import { AREA } from '../box.ts';
import { Mismatch, NotApplicable } from '../result.ts';
import type { Check } from './check.ts';
import { colourAt, describeLayout, findLayout } from '../colours.ts';
import { resize } from './resize.ts';

const PLACE = { x: 21, y: 33, width: 101, height: 57 };
const INSIDE = { x: 70, y: 60 };

const placing: Check = {
  name: 'placing',
  expected: 'a widget covers exactly its rectangle',
  async run(box) {
    const id = await box.open(box.site.page('red'), PLACE);
    await box.shows('opened,', { red: PLACE });
    await box.client.setPositionAbsolute({ id, x: 120, y: 150 });
    await box.shows('moved,', { red: { ...PLACE, x: 120, y: 150 } });
    await box.client.setFullScreen({ id });
    await box.shows('full screen,', { red: { x: 0, y: 0, ...box.screen } });
  },
};

const stacking: Check = {
  name: 'stacking',
  expected: 'the newest widget is on top, until the focus or a layer raises another',
  async run(box) {
    const red = await box.open(box.site.page('red'), PLACE);
    const blue = await box.open(box.site.page('blue'), PLACE);
    const onTop = async (): Promise<string> => colourAt(await box.picture(), INSIDE);
    await box.until('newest', 'blue', onTop);
    await box.client.setFocus({ id: red });
    await box.until('focused', 'red', onTop);
    await box.client.applyScene({ changes: [{ id: blue, layer: 1 }] });
    await box.until('higher layer', 'blue', onTop);
  },
};

const opacity: Check = {
  name: 'opacity',
  expected: 'a red widget fades over a blue one',
  async run(box) {
    await box.open(box.site.page('blue'));
    const id = await box.open(box.site.page('red'), { ...PLACE, background: 'white' });
    for (const [opacity, colour] of [
      [255, 'red'],
      [128, 'purple'],
      [0, 'blue'],
    ] as const) {
      await box.client.setOpacity({ id, opacity });
      await box.until(`at ${opacity}`, colour, async () => colourAt(await box.picture(), INSIDE));
    }
  },
};

const background: Check = {
  name: 'background',
  expected:
    'around a green mark, a blue widget shows through a half red background, and through none',
  async run(box) {
    await box.open(box.site.page('blue'));
    const mark = '<div style="width:20px;height:20px;background:lime"></div>';
    const page = box.site.page('transparent', mark);
    const green = { ...PLACE, width: 20, height: 20 };
    const id = await box.open(page, { ...PLACE, background: '#ff000080' });
    await box.shows('with half red,', { purple: PLACE, green });
    await box.client.deleteWidget({ id });
    await box.open(page, PLACE);
    await box.shows('with none,', { purple: undefined, green });
    box.expect('behind it', 'blue', colourAt(await box.picture(), INSIDE));
  },
};

const hiding: Check = {
  name: 'hiding',
  expected: 'a hidden widget is gone and its page is told, and it comes back at once',
  async run(box) {
    const id = await box.open(box.site.page('red'), PLACE);
    await box.awaitColour('red', INSIDE);
    const state = (): Promise<string> => box.evaluate(id, 'document.visibilityState');
    await box.client.setVisibility({ id, visible: false });
    await box.shows('hidden,', { red: undefined });
    await box.until('page', 'hidden', state);
    await box.client.setVisibility({ id, visible: true });
    const shown = { red: PLACE };
    const first = findLayout(await box.picture(), shown);
    box.expect('shown,', describeLayout(shown), describeLayout(first));
    await box.until('page', 'visible', state);
  },
};

const WEBGL = `<canvas id="canvas" width="80" height="40" style="display:block"></canvas><script>
  const gl = canvas.getContext('webgl');
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, 'attribute vec2 at; void main() { gl_Position = vec4(at, 0, 1); }'],
    [gl.FRAGMENT_SHADER, 'void main() { gl_FragColor = vec4(0, 1, 0, 1); }'],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([-1, -1, 3, -1, -1, 3]), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
</script>`;

const WEBGL_RENDERER = `gl
  ? gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER)
  : ''`;

const webgl: Check = {
  name: 'webgl',
  expected: 'what a shader draws is on the screen',
  async run(box) {
    const id = await box.open(box.site.page('red', WEBGL));
    const renderer = await box.evaluate(id, WEBGL_RENDERER);
    if (renderer === '') {
      if (box.options.settings.get('screen.software_webgl') === 'false')
        throw new NotApplicable('no GPU is in use, and screen.software_webgl is false');
      throw new Mismatch('a WebGL context', 'none');
    }
    await box.shows(`${renderer} drew`, { green: { ...AREA, width: 80, height: 40 } });
  },
};

export const SCREEN_CHECKS = [placing, stacking, opacity, background, hiding, resize, webgl];
