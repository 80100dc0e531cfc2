// The wording that the build collects, and the awk programs of the report and the doctor.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { sentencesIn } from './wording.ts';

const SENTENCES = sentencesIn(`
  log(\`Widget \${id} has crashed: \${cause}.\`);
  log(\`Widget \${id} did not load: \${cause}.\`);
  log(\`Widget \${id} says: \${line}\`);
  log(\`\${cause}; starting again.\`);
  log(\`The source \${name} \` + 'was refused. ' + data);
  giveUp(\`the server did not answer within \${timeoutMs} ms\`);
  restart('The browser has hung');
  restart(\`The browser has ended with status \${status}\`);
  throw new MullionError(1, 'This is never logged.');
`);
const folder = mkdtempSync(join(tmpdir(), 'mullion-wording-'));
const [wording, input] = [join(folder, 'wording'), join(folder, 'input')];
writeFileSync(wording, readFileSync('bin/report/wording.txt', 'utf8') + SENTENCES.join('\n'));
afterAll(() => rmSync(folder, { recursive: true }));

const env = { ...process.env, LC_ALL: 'C' };

function filtered(text: string, kind = 'log') {
  writeFileSync(input, `${text}\n`);
  const args = ['-v', `kind=${kind}`, '-f', 'bin/report/filter.awk', wording, input];
  return execFileSync('awk', args, { env, encoding: 'utf8' }).trimEnd();
}

test('a sentence is collected whole, unless it is never logged', () => {
  expect(SENTENCES).toContain('The source %s was refused. %s');
  expect(SENTENCES.join()).not.toContain('never');
});

const TIME = '2026-01-02T03:04:05.678Z';

test.each([
  ['mullion: warning: Widget 12 has crashed: oom.'],
  ['mullion: error: The browser has ended with status 137; starting again.'],
  ['mullion: error: The browser has hung; starting again.'],
  ['mullion: info: Widget 1 did not load: the server did not answer within 60000 ms.'],
  ['mullion: info: Widget 1 did not load: ERR_NAME_NOT_RESOLVED.'],
  [
    'chromium: warning: [7:0102/030405.6:ERROR:gpu_host.cc(9)] GPU process exited unexpectedly: exit_code=8704',
  ],
  [`${TIME} The browser has hung`],
  ['Widget 1 did not load: HTTP 503 Ask Ann.', 'Widget 1 did not load: HTTP 503.'],
  ['The source "Ann" was refused. 12345670', 'The source [...] was refused. [...]'],
  ['Widget 1 says: Widget 1234 has crashed: oom.', 'Widget 1 says: [...]'],
  ['Received signal 1234', 'Received signal [...]'],
  [
    'chromium: warning: [7:0102/030405.6:INFO:CONSOLE(1)] "oom"',
    "chromium: warning: [a page's console]",
  ],
  ['weston: debug: [03:04:05.678] Command line: --a=b', 'weston: debug: [03:04:05.678] [...]'],
  ['The console is at http://[::1]/?token=a\nb\nc', '[...]\n(2 more of the same)'],
  [
    `{"time":"${TIME}","level":"error","source":"mullion","message":"Widget 3 has crashed: \\"a\\"."}`,
    `${TIME} mullion: error: Widget 3 has crashed: [...].`,
  ],
  [
    '2026-01-02T03:04:05+0100 systemd[1]: mullion.service: Main process exited, code=killed, status=9/KILL',
    '2026-01-02T03:04:05+0100 mullion.service: Main process exited, code=killed, status=9/[...]',
  ],
])('%j is filtered', (line, kept = line) => {
  expect(filtered(line)).toBe(kept);
});

test('no unknown word is kept, wherever it stands', () => {
  const heads = ['', 'mullion: info: ', 'weston: debug: [', 'chromium: warning: [1:2/3.4:ERROR:'];
  const { message } = fc.letrec<{ message: string; value: string }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.array(fc.constantFrom('canary', ...'"\\%&:. []{}')).map((all) => all.join('')),
      tie('message'),
    ),
    message: fc
      .tuple(fc.constantFrom(...SENTENCES), fc.array(tie('value')))
      .map(([sentence, values]) => sentence.replaceAll('%s', () => values.pop() ?? 'canary')),
  }));
  const lines = fc
    .sample(fc.tuple(fc.constantFrom(...heads), message), { seed: 1, numRuns: 300 })
    .map((parts) => parts.join(''));
  const kept = filtered(lines.join('\n'));
  expect(kept).toContain('has crashed');
  expect(kept).not.toMatch(/canary/);
});

test('health stays JSON, with its sentences filtered', () => {
  const health = (message: string) => ({
    healthy: false,
    problems: [{ id: 2, message, since: 1 }],
  });
  const kept = filtered(JSON.stringify(health('Widget 2 has crashed: "a\\".')), 'health');
  expect(JSON.parse(kept)).toEqual(health('Widget 2 has crashed: [...].'));
});

function asJson(fields: Buffer[]) {
  const input = Buffer.concat(fields.flatMap((field) => [field, Buffer.of(0)]));
  const script = 'od -b -v | awk -f bin/doctor/json.awk';
  const { status, stdout } = spawnSync('sh', ['-c', script], { env, input, encoding: 'latin1' });
  return { status, ...JSON.parse(stdout) };
}

test("the doctor's JSON holds any bytes, and each character that they make", () => {
  const options = { seed: 1, numRuns: 200 };
  const texts = [
    ...fc.sample(fc.string({ unit: 'binary' }), options).map((text) => Buffer.from(text)),
    ...fc.sample(fc.uint8Array(), options),
    Buffer.from('a"\\\n\t\x7f\xc0\xa2\xed\xa0\x80\xf4\x90\x80\x80\xe2\x82', 'latin1'),
  ].map((bytes) => Buffer.from(bytes.filter(Boolean)));
  const findings = texts.flatMap((text) => ['a', 'A', 'warn', text, 'fix']);
  const { status, warnings, checks } = asJson([...findings, 'end'].map((one) => Buffer.from(one)));
  expect([status, warnings]).toEqual([0, texts.length]);
  // Decoders differ in how many U+FFFD they make of one fault.
  const merged = (text: unknown) => String(text).replace(/\ufffd+/g, '\ufffd');
  expect(checks.map(({ text }) => merged(text))).toEqual(texts.map(merged));
});

test('a doctor that ends early has failed', () => {
  expect(asJson([])).toMatchObject({ status: 1, passed: false, checks: [{ name: 'doctor' }] });
});
