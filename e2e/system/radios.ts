// Three radios in a guest: the box's, a phone's, and that of the box's home network.
import { ROOT } from '../../scripts/launch.ts';
import { expect } from '../support/fixtures.ts';
import { run } from '../support/processes.ts';
import { quoted, type Guest } from './guest.ts';

export const INIT_SCRIPT = '/run/bin/S60mullion-miracast-link';
const CHANNEL_6 =
  'p2p_listen_reg_class=81\\np2p_listen_channel=6\\np2p_oper_reg_class=81\\np2p_oper_channel=6';
const HOME_NETWORK = 'ssid="home"\\nkey_mgmt=NONE';

/** One wpa_supplicant, in the namespace that `prefix` enters. */
export class Radio {
  address = '';
  prefix = '';

  constructor(
    private readonly guest: Guest,
    readonly station: string,
    private readonly folder: string,
  ) {}

  get log() {
    return `/run/${this.station}.log`;
  }

  async moveApart() {
    await this.guest.run('unshare -n sleep 9999 &');
    const pid = await this.guest.run('echo $!');
    await this.guest
      .poll(`readlink /proc/${pid}/ns/net`)
      .not.toBe(await this.guest.run('readlink /proc/1/ns/net'));
    await this.guest.run(`iw phy phy${this.station.at(-1)} set netns ${pid}`);
    this.prefix = `nsenter -t ${pid} -n`;
  }

  async start(settings = '') {
    const { guest, station, folder, prefix, log } = this;
    await guest.run(`printf 'ctrl_interface=${folder}\\n${CHANNEL_6}\\n${settings}\\n' >/run/${station}.conf;
      ${prefix} wpa_supplicant -B -i ${station} -c /run/${station}.conf -f ${log} -P /run/${station}.pid`);
    this.address = /p2p_device_address=(\S+)/.exec(await this.ask('status'))?.[1] ?? '';
  }

  async stop(signal = 'TERM') {
    const pid = await this.guest.run(`cat /run/${this.station}.pid`);
    await this.guest.run(`kill -s ${signal} ${pid}`);
    await this.guest.poll(`test -e /proc/${pid}/exe || echo gone`).toBe('gone');
  }

  ask(command: string, socket = `p2p-dev-${this.station}`) {
    return this.guest
      .try(`wpa_cli -p ${this.folder} -i ${socket} ${command}`)
      .then(({ output }) => output);
  }

  async sendCommand(command: string, socket?: string) {
    expect(await this.ask(command, socket), command).not.toMatch(/FAIL|UNKNOWN|Invalid/);
  }

  async forgetLog() {
    await this.guest.run(`: >${this.log}`);
  }

  async logs(pattern: RegExp) {
    await this.guest.poll(`cat ${this.log}`).toMatch(pattern);
    return pattern.exec(await this.guest.run(`cat ${this.log}`))!;
  }
}

/** mullion-miracast, run as an ordinary user and driven as the browser drives it. */
export class Helper {
  private taken = 0;

  constructor(private readonly guest: Guest) {}

  async start(flags: Record<string, unknown> = {}, user = 'mullion') {
    const all = {
      name: 'Salon télé',
      'link-socket': '/run/mullion-miracast/link',
      'timeout-ms': 90_000,
      ...flags,
    };
    const words = Object.entries(all).map(([flag, value]) => quoted(`--${flag}=${value}`));
    this.taken = 0;
    await this.guest.run(`rm -f /run/commands; mkfifo /run/commands; : >/run/reports;
      start-stop-daemon -S -c ${user} -x /run/bin/mullion-miracast -- ${words.join(' ')}
        </run/commands >/run/reports 2>/run/helper.log & helper=$!; exec 9>/run/commands`);
  }

  /** Expects reports of these kinds next, and gives each as its words. */
  async reports(...kinds: string[]) {
    const read = `tail -n +${this.taken + 1} /run/reports`;
    await this.guest
      .poll(`test $(${read} | wc -l) -ge ${kinds.length} && echo all; ${read}`)
      .toMatch(/^all/);
    const lines = (await this.guest.run(read)).split('\n').slice(0, kinds.length);
    this.taken += kinds.length;
    const reports = lines.map((line) => line.split(' ').map(decodeURIComponent));
    expect(
      reports.map(([kind]) => kind),
      reports.join('\n'),
    ).toEqual(kinds);
    return reports;
  }

  async accept(address: string) {
    await this.guest.run(`echo accept ${address} >&9`);
  }

  async disconnect() {
    await this.guest.run('echo disconnect >&9');
  }

  async stop() {
    await this.guest.try('exec 9>&-; [ -z "$helper" ] || wait $helper; helper=');
  }
}

export async function setUpRadios(guest: Guest, folder: string) {
  // Reading every plug-in would take the guest minutes.
  await run('gst-inspect-1.0', ['--exists', 'udpsrc'], { GST_REGISTRY: `${folder}/registry` });
  await guest.run(`mkdir /run/bin /run/wayland; cp /host${folder}/registry /run; chmod 777 /run/wayland;
    cp /host${ROOT}build/native/miracast/mullion-miracast /host${ROOT}build/native/miracast/mullion-miracast-link
      /host${ROOT}native/miracast/link/S60* /run/bin; chmod -R a+rX /run/bin /run/registry;
    echo LINK=/run/bin/mullion-miracast-link >/etc/default/mullion-miracast-link;
    export GST_REGISTRY=/run/registry GST_REGISTRY_UPDATE=no GST_PLUGIN_FEATURE_RANK=avdec_h264:NONE
      XDG_RUNTIME_DIR=/run/wayland WAYLAND_DISPLAY=display`);
  await guest.run(`start-stop-daemon -S -c mullion -x /usr/bin/weston -- --backend=headless-backend.so
    --shell=kiosk-shell.so --socket=display >/run/weston.log 2>&1 &`);

  const box = new Radio(guest, 'wlan0', '/run/wpa_supplicant');
  const phone = new Radio(guest, 'wlan1', '/run/phone');
  const home = new Radio(guest, 'wlan2', '/run/home');
  for (const radio of [phone, home]) await radio.moveApart();
  await box.start('device_name=before');
  await phone.start('config_methods=keypad push_button');
  await phone.sendCommand('set wifi_display 1');
  // A source whose RTSP port is 8554.
  await phone.sendCommand('wfd_subelem_set 0 00060010216a0032');
  await guest.poll('ls /run/wayland').toContain('display');

  const joinHome = async () => {
    await home.start(`p2p_disabled=1\\nnetwork={\\n${HOME_NETWORK}\\nmode=2\\nfrequency=2437\\n}`);
    await home.logs(/AP-ENABLED/);
    await box.stop();
    await box.start(`network={\\n${HOME_NETWORK}\\nscan_freq=2437\\n}`);
    await guest.run(`${home.prefix} ip addr add 192.168.173.1/24 dev wlan2;
      ${home.prefix} ip route add default via 192.168.173.10; ip addr add 192.168.173.10/24 dev wlan0`);
    await box.logs(/wlan0: CTRL-EVENT-CONNECTED/);
  };
  return { box, phone, home, joinHome };
}
