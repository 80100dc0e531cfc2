// Runs libFuzzer on each parser in native/, under AddressSanitizer and UBSan.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import { expect, test } from '../support/fixtures.ts';
import { WINDOWS } from '../support/miracast/dialects.ts';
import { miceMessage, SOURCE_READY } from '../support/miracast/mice.ts';
import { run } from '../support/processes.ts';

const BUILD = `${ROOT}build/fuzzers`;
const RUNS = Number(process.env.MULLION_FUZZ_RUNS ?? 30_000);
const DEVICE = '02:00:00:00:01:00';

const message = (first: string, sequence: number, body = '', header = 'A: b') =>
  `${first}\r\nCSeq: ${sequence}\r\n${header}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
const set = (body: string) => message('SET_PARAMETER rtsp://a RTSP/1.0', 3, `${body}\r\n`);
const ok = (sequence: number, header?: string) => message('RTSP/1.0 200 OK', sequence, '', header);

const SEEDS = {
  rtsp: [
    [
      'A',
      message('OPTIONS * RTSP/1.0', 1),
      ok(1),
      message('GET_PARAMETER rtsp://a RTSP/1.0', 2, WINDOWS.asks.join('\r\n')),
      set('wfd_presentation_URL: rtsp://a/wfd1.0/streamid=0 none'),
      set('wfd_trigger_method: SETUP'),
      ok(2, 'Session: abc;timeout=30'),
      ok(3),
      set('wfd_trigger_method: PAUSE'),
      ok(4),
      set('wfd_trigger_method: TEARDOWN'),
      message('RTSP/1.0 460 No', 5),
      ok(6),
    ].join(''),
    `z${message('GET_PARAMETER * RTSP/1.0', 1, 'intel_sink_version\n'.repeat(800))}`,
    `z${message('TEARDOWN * RTSP/1.0', 1, '', `A: ${'b'.repeat(8100)}`)}`,
  ],
  mice: ['Zoë 📱', '\ufeffPC', 'é'.repeat(490)].map((name) =>
    miceMessage(SOURCE_READY, name, 7236),
  ),
  h264: ['\0\0\0\x01\x09\x10\0\0\x01\x65\x7f'],
  lines: ['start T%C3%A9l%C3%A9 pin 7 60000 60000 30000 lan\nlisten 1\n', 'a'.repeat(4090)],
  'wpa-parser': [
    `<3>P2P-PROV-DISC-ENTER-PIN ${DEVICE} name='a b'`,
    `<3>P2P-PROV-DISC-SHOW-PIN ${DEVICE} 12345670 name='a b'`,
    `<3>P2P-GO-NEG-REQUEST ${DEVICE} dev_passwd_id=4 go_intent=7`,
    `<3>P2P-INVITATION-RECEIVED sa=${DEVICE} go_dev_addr=${DEVICE} unknown-network`,
    '<3>P2P-GO-NEG-FAILURE status=9',
    '<3>P2P-GROUP-STARTED p2p-wlan0-1 GO ssid="DIRECT-ab"',
    `<3>AP-STA-DISCONNECTED ${DEVICE} p2p_dev_addr=${DEVICE}`,
    `${DEVICE}\ndevice_name=Phone\nwfd_subelems=010002000000000600111c440032\n`,
  ],
  mixer: ['volume 100', 'mute 1', 'output hdmi:CARD=PCH,DEV=0', `output ${'é'.repeat(127)}a`],
  supervisor: [
    'log json debug\nready 500 2000 /dev/watchdog\nheartbeat\nstable\nrestart weston No frame',
    'mullion: info: Zoë 📱 at https://a:b@c.test/d?e "f"\t\\',
    '{"time":"2030","level":"error","source":"mullion","message":"\\u000a\\"é"}',
    '# A comment\nweston  debug  [[]*line\nchromium\terror *',
    'é"'.repeat(6000),
  ],
  details: [
    'box.at.1.on\n{"id": 7, "box": {"x": -3, "at": [1.5e2, {"on": true}, "]"]}, "none": null}',
    'n\u00e9\n{"trap": "\\"}, \\\\", "n\\u00e9": "\\ud83d\\ude00 \\u20ac\\/\\b\\n", "": {"": false}}',
    '2\n[9007199254740993, -9223372036854775808, [ ], { }, -0, 0.1, 1E-400]',
    '0\n["\\ud83d\\u0000\\u12", 99999999999999999999',
  ],
};

const FOLDERS = { details: 'client', mixer: 'mixer', supervisor: 'supervisor' };
const targetOf = (name: string) => `${FOLDERS[name] ?? 'miracast/fuzz'}/fuzz-${name}`;

test.describe.configure({ timeout: 60_000 + 10 * RUNS });

test.beforeAll(async () => {
  const options = '-Dshell=false -Dmiracast=enabled -Dfuzzers=true';
  const targets = Object.keys(SEEDS).map(targetOf);
  const script = `rm -rf "$0" && meson setup "$0" "$1" ${options} && ninja -C "$0" ${targets.join(' ')}`;
  const { status, stdout } = await run('sh', ['-c', script, BUILD, `${ROOT}native`], {
    CC: 'clang',
  });
  expect(status, stdout).toBe(0);
});

for (const [name, seeds] of Object.entries(SEEDS)) {
  test(`no input upsets the parser: ${name}`, async ({ folder }, testInfo) => {
    const corpus = join(folder, 'corpus');
    mkdirSync(corpus);
    for (const [index, seed] of seeds.entries()) writeFileSync(join(corpus, String(index)), seed);
    const flags = [
      `-runs=${RUNS}`,
      '-seed=1',
      '-max_len=30000',
      `-artifact_prefix=${testInfo.outputPath('input-')}`,
    ];
    const { status, stderr } = await run(`${BUILD}/${targetOf(name)}`, [...flags, corpus], {
      G_SLICE: 'always-malloc',
    });
    expect(status, stderr.slice(-3000)).toBe(0);
    expect(stderr).toContain(`Done ${RUNS} runs`);
  });
}
