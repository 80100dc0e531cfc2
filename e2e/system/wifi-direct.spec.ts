// The real helper and link pair with a real wpa_supplicant, over mac80211_hwsim in QEMU.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '../support/fixtures.ts';
import { Guest, quoted } from './guest.ts';
import { Helper, INIT_SCRIPT, setUpRadios } from './radios.ts';

const PHONE_NAME = "Zoë's' wfd_subelems=00 $(id)";
const WRONG_PIN = '12345670';

let guest: Guest, helper: Helper, folder: string;
let box, phone, home, joinHome;

test.describe.configure({ timeout: 240_000 });

test.beforeAll(async () => {
  test.setTimeout(240_000);
  folder = mkdtempSync(join(tmpdir(), 'mullion-radios-'));
  guest = await new Guest().boot();
  helper = new Helper(guest);
  ({ box, phone, home, joinHome } = await setUpRadios(guest, folder));
  await phone.sendCommand(`set device_name ${quoted(PHONE_NAME)}`);
  expect(await guest.run(`${INIT_SCRIPT} start`)).toMatch(/is ready/);
});

test.afterAll(async () => {
  await guest.stop();
  rmSync(folder, { recursive: true });
});

// eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
test.afterEach(async ({}, testInfo) => {
  const logs = await guest.try('tail -n 40 /run/reports /run/helper.log /run/wlan?.log');
  await testInfo.attach('logs', { body: logs.output });
  await helper.stop();
  await expectNothingLeft();
});

async function start(flags = {}) {
  await helper.start(flags);
  await helper.reports('started', 'ready');
}

async function expectNothingLeft() {
  const left = 'ls -1 /sys/class/net /run/mullion-miracast; ip -4 addr; ps | grep -v phone';
  expect(await guest.run(left)).not.toMatch(/p2p-|peer|udhcp|^group/m);
}

/** The phone finds the box, as at the start of each cast. Gives what it knows of it. */
async function find() {
  await guest.try('kill $phone_jobs; phone_jobs=');
  for (const command of ['p2p_cancel', "p2p_group_remove '*'", 'p2p_flush'])
    await phone.ask(command);
  await phone.forgetLog();
  await phone.sendCommand('p2p_find type=social');
  await phone.logs(new RegExp(`P2P-DEVICE-FOUND ${box.address}`));
  return phone.ask(`p2p_peer ${box.address}`);
}

async function askForPin() {
  await find();
  await phone.sendCommand(`p2p_prov_disc ${box.address} display`);
  const [[, pin, ...source]] = await helper.reports('connecting');
  expect(source).toEqual([PHONE_NAME, phone.address, 'p2p']);
  expect(pin).toMatch(/^\d{8}$/);
  expect(await phone.ask(`wps_check_pin ${pin}`)).toBe(pin);
  await phone.logs(/P2P-PROV-DISC-ENTER-PIN/);
  return pin;
}

async function enterPin(pin: string, intent: number) {
  await phone.sendCommand(`p2p_connect ${box.address} ${pin} keypad go_intent=${intent} freq=2437`);
  expect((await helper.reports('connecting'))[0][1]).toBe('');
}

/** The phone does its side of DHCP, and its RTSP server has the sink's answer to M1. */
async function greet(network = '192.168.49') {
  const [, group, role] = await phone.logs(/P2P-GROUP-STARTED (\S+) (\S+)/);
  const inBackground = (command) =>
    guest.run(`${phone.prefix} ${command} 9>&- & phone_jobs="$phone_jobs $!"`);
  if (role === 'GO') {
    await guest.run(`${phone.prefix} ip addr add ${network}.1/24 dev ${group}; printf 'interface ${group}\\nstart
      ${network}.20\\nend ${network}.29\\nlease_file /dev/null\\noption router ${network}.1\\n' >/run/phone.conf`);
    await inBackground('udhcpd -f -a 100 /run/phone.conf >/dev/null 2>&1');
  } else {
    await guest.run(`printf '#!/bin/sh\\n[ $1 != bound ] || { ip addr add $ip/$mask dev $interface;
      echo $serverid $router $dns >/run/lease; }' >/run/take-lease; chmod +x /run/take-lease;
      ${phone.prefix} udhcpc -f -q -n -t 30 -T 1 -i ${group} -s /run/take-lease`);
  }
  await guest.run(`printf '#!/bin/sh\\nprintf "OPTIONS * RTSP/1.0\\\\r\\\\nCSeq: 1\\\\r\\\\n\\\\r\\\\n";
    cat >/run/rtsp' >/run/greet; chmod +x /run/greet; : >/run/rtsp`);
  await inBackground('nc -l -p 8554 -e /run/greet');
  return {
    group,
    role,
    untilAnswered: () => guest.poll('cat /run/rtsp').toMatch(/200 OK.*OPTIONS \*/s),
  };
}

async function pair(intent: number) {
  const pin = await askForPin();
  await enterPin(pin, intent);
  const greeting = await greet();
  await greeting.untilAnswered();
  return { pin, ...greeting };
}

test('it is found by its name, and pairs by PIN in either role, twice in a row', async () => {
  await start({ 'lan-address': '127.0.0.1' });
  const found = await find();
  expect(found).toContain('device_name=Salon télé\n');
  expect(found).toContain('pri_dev_type=7-0050F204-1\n');
  expect(found).toContain('wfd_subelems=00000600111c440032');
  // A display, and no button.
  expect(parseInt(/config_methods=(\S+)/.exec(found)![1]) & 0x88).toBe(0x08);
  expect(await box.ask('vendor_elem_get 1')).toContain(Buffer.from('settop').toString('hex'));

  const pins = new Set();
  for (const [intent, role] of [
    [0, 'client'],
    [0, 'client'],
    [15, 'GO'],
    [15, 'GO'],
  ] as const) {
    const paired = await pair(intent);
    pins.add(paired.pin);
    expect(paired.role).toBe(role);
    expect(await guest.run('ip route')).toMatch(/^192\.168\.\d+\.\d+ dev p2p-wlan0-\d+ [^\n]*$/);
    if (pins.size % 2) await helper.disconnect();
    else await phone.sendCommand(`p2p_group_remove ${paired.group}`);
    const [[, cause]] = await helper.reports(pins.size % 2 ? 'disconnected' : 'failed', 'ready');
    expect(cause).toMatch(pins.size % 2 ? /^$/ : /left before it had sent a picture/);
    await expectNothingLeft();
  }
  expect(pins.size).toBe(4);
  expect(await guest.run('stat -c %U /proc/$helper')).toBe('mullion');

  await pair(0);
  await helper.stop();
  expect(await box.ask('get device_name')).toBe('before');
  expect(await box.ask('wfd_subelem_get 0')).toBe('');
  expect(await box.ask('vendor_elem_get 1')).toBe('');
});

test('wrong PINs fail in either role, and the third locks pairing for a while', async () => {
  const flags = { 'lockout-ms': 15_000 };
  await start(flags);
  for (const intent of [0, 15]) {
    await askForPin();
    await enterPin(WRONG_PIN, intent);
    expect((await helper.reports('failed', 'ready'))[0][1]).toBe('The PIN was wrong.');
    await expectNothingLeft();
  }
  await askForPin();
  const before = performance.now();
  await enterPin(WRONG_PIN, 0);
  expect((await helper.reports('failed'))[0][1]).toMatch(
    /wrong\. After 3 failures.*locked for 15 s/,
  );

  // A new sink finds it as locked.
  await helper.stop();
  await start(flags);
  expect(performance.now() - before).toBeGreaterThan(15_000);
  await pair(0);
});

test('by choice it pairs by button, and joins a group that the source has already', async () => {
  await start({ pairing: 'button' });
  expect(parseInt(/config_methods=(\S+)/.exec(await find())![1]) & 0x88).toBe(0x80);
  // With no provision discovery first.
  await phone.sendCommand(`p2p_connect ${box.address} pbc go_intent=0 freq=2437`);
  expect(await helper.reports('connecting')).toEqual([
    ['connecting', '', PHONE_NAME, phone.address, 'p2p'],
  ]);
  await (await greet()).untilAnswered();
  await helper.disconnect();
  await helper.reports('disconnected', 'ready');

  await find();
  await phone.sendCommand('p2p_group_add freq=2437');
  const { group, untilAnswered } = await greet();
  await phone.sendCommand('wps_pbc', group);
  await phone.sendCommand(`p2p_invite group=${group} peer=${box.address}`);
  await helper.reports('connecting');
  await untilAnswered();
});

test('a button does not pass for a PIN, and a PIN that is not entered runs out', async () => {
  // The last attempt must end within this too, on a host that is busy.
  await start({ 'pin-timeout-ms': 15_000 });
  await find();
  await phone.sendCommand(`p2p_connect ${box.address} pbc go_intent=0`);
  const [[, refusal, ...source]] = await helper.reports('refused', 'ready');
  expect(refusal).toMatch(/by push button.*pairing = "ask"/);
  expect(source).toEqual([PHONE_NAME, phone.address, 'p2p']);
  const pin = await askForPin();
  expect((await helper.reports('failed', 'ready'))[0][1]).toBe('No PIN was entered in time.');

  await phone.sendCommand(`p2p_connect ${box.address} ${pin} keypad go_intent=0 freq=2437`);
  const [[, next], , [, cause]] = await helper.reports('connecting', 'connecting', 'failed');
  expect([next === pin, cause]).toEqual([false, 'The PIN was wrong.']);
});

test('with "ask", a button gets in only once the viewer has accepted that source', async () => {
  await start({ pairing: 'ask' });
  const knock = async (how: string) => {
    // A source that can take a PIN is still led to ask for one.
    expect(parseInt(/config_methods=(\S+)/.exec(await find())![1]) & 0x88).toBe(0x08);
    await box.forgetLog();
    await phone.sendCommand(`p2p_connect ${box.address} pbc ${how} freq=2437`);
    expect(await helper.reports('asking')).toEqual([
      ['asking', '', PHONE_NAME, phone.address, 'p2p'],
    ]);
    await box.logs(/P2P-GO-NEG-REQUEST \S+ dev_passwd_id=4/);
  };
  await knock('go_intent=0');
  await helper.accept('02:00:00:00:09:00');
  await helper.disconnect();
  await helper.reports('disconnected', 'ready');
  expect(await guest.run(`cat ${phone.log}`)).not.toContain('P2P-GO-NEG-SUCCESS');

  for (const [how, role] of [
    ['go_intent=0', 'client'],
    ['provdisc go_intent=15', 'GO'],
  ]) {
    await knock(how);
    await helper.accept(phone.address);
    await helper.reports('connecting');
    const greeting = await greet();
    await greeting.untilAnswered();
    expect(greeting.role).toBe(role);
    await helper.disconnect();
    await helper.reports('disconnected', 'ready');
  }
  await askForPin();
});

test('a source that is refused or left unanswered three times locks pairing', async () => {
  // A new link has counted no failure.
  await guest.run(`${INIT_SCRIPT} restart`);
  await start({ pairing: 'ask' });
  const knock = async () => {
    await find();
    await phone.sendCommand(`p2p_prov_disc ${box.address} pbc`);
    await helper.reports('asking');
  };
  for (let count = 0; count < 2; count++) {
    await knock();
    await helper.disconnect();
    await helper.reports('disconnected', 'ready');
  }
  // The link keeps the count, and only the source that is left unanswered may run out of time.
  await helper.stop();
  await start({ pairing: 'ask', 'pin-timeout-ms': 3000, 'lockout-ms': 100 });
  await knock();
  expect((await helper.reports('failed', 'ready'))[0][1]).toMatch(
    /^Nobody accepted the source in time\. After 3 failures/,
  );

  await find();
  await phone.sendCommand(`p2p_prov_disc ${box.address} keypad`);
  expect((await helper.reports('refused', 'ready'))[0][1]).toMatch(/a way that the sink lacks/);
});

test('a remembered group gets nobody in, nor does the PIN of another source', async () => {
  await start();
  await phone.sendCommand('p2p_group_add persistent freq=2437');
  await phone.logs(/P2P-GROUP-STARTED.*PERSISTENT/);
  await find();
  await phone.sendCommand(`p2p_invite persistent=0 peer=${box.address} freq=2437`);
  // That the group is unknown, on which Android pairs anew.
  await phone.logs(/P2P-INVITATION-RESULT status=8/);
  await phone.sendCommand('remove_network all');

  const pin = await askForPin();
  await home.start();
  await home.sendCommand('p2p_find type=social');
  await home.logs(new RegExp(`P2P-DEVICE-FOUND ${box.address}`));
  await home.sendCommand(`p2p_connect ${box.address} ${pin} keypad go_intent=0 freq=2437`);
  await box.logs(new RegExp(`P2P-GO-NEG-REQUEST ${home.address}`));
  await enterPin(pin, 0);
  await (await greet()).untilAnswered();
  expect(await guest.run(`cat ${home.log}`)).not.toContain('P2P-GO-NEG-SUCCESS');
  expect(await guest.run('cat /run/reports')).not.toContain(home.address);
  await home.stop();
});

test('a sink or a link that is killed leaves no group', async () => {
  await start();
  await pair(0);
  await guest.run('kill -s KILL $helper');
  await guest.poll('ls /sys/class/net').not.toContain('p2p-');
  await helper.stop();

  await start();
  await pair(15);
  await guest.run('kill -s KILL $(cat /run/mullion-miracast-link.pid)');
  expect((await helper.reports('broken'))[0][1]).toMatch(/link has ended/);
  await helper.stop();
  await guest.run(`${INIT_SCRIPT} restart`);
  await start();
});

test('it says whether permission, the supplicant or a P2P radio is missing', async () => {
  const breaks = async (cause: RegExp) => {
    expect((await helper.reports('broken'))[0][1]).toMatch(cause);
    await helper.stop();
  };
  await helper.start({}, 'other');
  await breaks(/No permission to use mullion-miracast-link/);
  await guest.run(`start-stop-daemon -S -c other -n none -a /run/bin/mullion-miracast-link --
    --run-dir /tmp/own >/dev/null & own=$!`);
  await guest.poll('ls /tmp/own').toBe('link');
  await helper.start({ 'link-socket': '/tmp/own/link' }, 'other');
  await breaks(/no permission to use wpa_supplicant/);
  await guest.run('kill $own');

  await start();
  await box.stop();
  await breaks(/wpa_supplicant has ended/);
  await helper.start();
  await breaks(/wpa_supplicant is not running/);
  await box.start('p2p_disabled=1');
  await helper.start();
  await breaks(/no radio that can do Wi-Fi Direct/);
  await box.stop();
  await box.start();
});

test('the box stays on its own Wi-Fi network, and the source gets neither into it nor in its way', async () => {
  await box.forgetLog();
  await joinHome();
  await guest.run('echo 1 >/proc/sys/net/ipv4/ip_forward');
  const reachesHome = async (prefix: string) =>
    (await guest.try(`${prefix} ping -c 1 -W 3 192.168.173.1`)).status === 0;
  await start();
  const { group } = await pair(0);
  // The first choice of addresses is the home network's. The lease has no router and no DNS.
  expect(await guest.run('cat /run/lease')).toBe('192.168.174.1');
  await guest.run(`${phone.prefix} ip route add default via 192.168.174.1 dev ${group}`);
  expect([await reachesHome(''), await reachesHome(phone.prefix)]).toEqual([true, false]);
  await guest.run('echo 1 | tee /proc/sys/net/ipv4/conf/p2p-*/forwarding');
  expect(await reachesHome(phone.prefix)).toBe(true);
  await helper.disconnect();
  await helper.reports('disconnected', 'ready');

  await enterPin(await askForPin(), 15);
  await greet('192.168.173');
  expect((await helper.reports('failed', 'ready'))[0][1]).toMatch(/one of the box's own networks/);
  await helper.stop();
  expect(await guest.run(`cat ${box.log}`)).not.toMatch(/^wlan0: CTRL-EVENT-DISCONNECTED/m);
  expect(await home.ask('all_sta', 'wlan2')).toContain('[ASSOC]');
});
