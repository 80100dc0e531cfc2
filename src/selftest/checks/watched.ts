// What only a person can tell. A screenshot is composed without planes, and has no sound.
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConnectionError } from '../../client/index.ts';
import type { Box } from '../box.ts';
import { Mismatch, NotApplicable } from '../result.ts';
import type { Check } from './check.ts';
import { playInPage, VIDEO } from './video.ts';

const ANSWER_MS = 120_000;
/** Long enough for the opaque page to be put on a plane, with each of its buffers. */
const OPAQUE_MS = 2000;

/** The question is in the page itself, since a second widget could take it off its plane. */
const QUESTION = `<div id="asking" style="position:absolute;top:130px;margin:0 min(40px,4vw);font:max(14px,4vmin) sans-serif;visibility:hidden">
    <p id="question"></p>
    <button style="font:inherit" onclick="answer('yes')">Yes (OK or Y)</button>
    <button style="font:inherit" onclick="answer('no')">No (back or N)</button>
  </div>
  <script>
    let answer = () => {};
    const ANSWERS = { enter: 'yes', y: 'yes', browserback: 'no', escape: 'no', n: 'no' };
    onkeydown = (event) => {
      const word = ANSWERS[event.key.toLowerCase()];
      if (!word) return;
      event.preventDefault();
      if (!event.repeat) answer(word);
    };
    function ask(text) {
      question.textContent = text;
      asking.style.visibility = 'visible';
      return new Promise((done) => (answer = done));
    }
  </script>`;

/** Asks on the screen and on the terminal, and takes the first answer. */
async function confirm(box: Box, id: number, question: string): Promise<void> {
  const client = box.connect(ANSWER_MS + box.options.timeoutMs);
  const terminal = createInterface({ input: process.stdin, terminal: false });
  const typed = new Promise<string>((resolve) => {
    terminal.on('line', (line) => {
      if (/^\s*(y|yes|n|no)\s*$/i.test(line)) resolve(/y/i.test(line) ? 'yes' : 'no');
      else console.error('Type y or n.');
    });
  });
  try {
    // The page takes answers, and the connection stands, before the terminal asks.
    const script = `void (window.answered = ask(${JSON.stringify(question)}))`;
    await client.evaluate({ id, script, timeoutMs: box.options.timeoutMs });
    const pressed = client.evaluate({ id, script: 'answered', timeoutMs: ANSWER_MS }).then(
      ({ json }) => String(JSON.parse(json)),
      (error: unknown) => {
        if (error instanceof ConnectionError) throw error;
        throw new Mismatch(`an answer within ${ANSWER_MS / 1000} s`, 'none');
      },
    );
    console.error(`${question} Type y or n, or answer on the screen.`);
    box.expect('the answer', 'yes', await Promise.race([typed, pressed]));
  } finally {
    terminal.close();
    client.close();
  }
}

function openQuestion(box: Box, body: string): Promise<number> {
  if (!box.options.watch)
    throw new NotApplicable('nothing, since only a person can tell: use --watch');
  return box.open(box.site.page('white', body + QUESTION), { ...box.screen, background: 'white' });
}

const SPINNER = `<div style="position:absolute;left:5px;top:5px;width:16px;height:16px;background:blue;animation:turn 1s linear infinite"></div>
  <style>@keyframes turn { to { rotate: 360deg } }</style>`;

const planes: Check = {
  name: 'planes',
  expected: 'the hole in a page that was opaque shows the player on the real screen',
  async run(box) {
    if (box.options.watch && box.ready.backend === 'headless')
      throw new NotApplicable('no screen to look at: use --backend drm');
    const id = await openQuestion(box, VIDEO + SPINNER);
    await sleep(OPAQUE_MS);
    await playInPage(box, id);
    await confirm(box, id, 'Is the rectangle around the yellow square a steady green?');
  },
};

const BEEPS = `<script>
  const audio = new AudioContext();
  setInterval(() => {
    const tone = new OscillatorNode(audio, { frequency: 440 });
    tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
    tone.start();
    tone.stop(audio.currentTime + 0.5);
  }, 1000);
</script>`;

const sound: Check = {
  name: 'sound',
  expected: "a page's sound is heard",
  async run(box) {
    await confirm(box, await openQuestion(box, BEEPS), 'Do you hear a beep each second?');
  },
};

export const WATCHED_CHECKS = [planes, sound];
