// What the kernel tells of the machine.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { machine, networkInterfaces } from 'node:os';
import { join } from 'node:path';

const ETHERNET = '1';
const LOOPBACK = '772';
const BUILT_IN_PANEL = /-(?:eDP|LVDS|DSI|DPI)-/;

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'utf8')
      .replace(/\0$/, '')
      .trim();
  } catch {
    return '';
  }
}

const list = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** IPv4 before IPv6, of one interface or of any. */
export function ipAddress(name?: string): string | undefined {
  const all = networkInterfaces();
  const own = (name === undefined ? Object.values(all).flat() : (all[name] ?? [])).filter(
    (one) => one?.internal === false && !one.scopeid,
  );
  return (own.find((one) => one?.family === 'IPv4') ?? own[0])?.address;
}

function interfacesOf(root: string) {
  const net = join(root, 'sys/class/net');
  const dns = read(root, 'etc/resolv.conf').match(/(?<=^nameserver\s+)\S+/gm) ?? [];
  const typeOf = (name: string): string => {
    const has = (entry: string): boolean => existsSync(join(net, name, entry));
    if (has('wireless') || has('phy80211')) return 'Wifi';
    return has('device') && read(net, name, 'type') === ETHERNET ? 'Ethernet' : 'Other';
  };
  return list(net)
    .filter((name) => !['', LOOPBACK].includes(read(net, name, 'type')))
    .map((name) => {
      const connected = read(net, name, 'carrier') === '1';
      const ip = connected ? ipAddress(name) : undefined;
      const macAddress = read(net, name, 'address');
      return { connected, macAddress, type: typeOf(name), ...(ip && { ipAddress: ip, dns }) };
    });
}

/** A PC has DMI, and a board has a device tree. Only root may read DMI's serial number. */
export function describeMachine(deviceId: string, root = '/') {
  const [dmi, tree] = [join(root, 'sys/class/dmi/id'), join(root, 'proc/device-tree')];
  const drm = join(root, 'sys/class/drm');
  // Like "raspberrypi,4-model-b" and "brcm,bcm2711": the board first, and its chip last.
  const compatible = read(tree, 'compatible').split('\0');
  const [vendor = ''] = compatible[0]?.split(',') ?? [];
  const [processor] = /(?<=^model name\s*: ).+/m.exec(read(root, 'proc/cpuinfo')) ?? [];
  const hasPanel = list(drm).some(
    (name) => BUILT_IN_PANEL.test(name) && read(drm, name, 'status') === 'connected',
  );
  return {
    manufacturer: vendor || read(dmi, 'sys_vendor') || 'unknown',
    model: read(tree, 'model') || read(dmi, 'product_name') || 'unknown',
    serialNumber: read(tree, 'serial-number') || read(dmi, 'product_serial') || deviceId,
    chipset: (vendor === '' ? processor : compatible.at(-1)) ?? machine(),
    networkInterfaces: interfacesOf(root),
    displayType: hasPanel ? 'Native' : 'External',
  };
}
