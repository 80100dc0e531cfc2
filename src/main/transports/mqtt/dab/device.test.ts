import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeMachine } from './device.ts';

function describeWith(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'mullion-unit-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return describeMachine('one', root);
}

test('a board is described by its device tree', () => {
  const described = describeWith({
    'proc/device-tree/compatible': 'raspberrypi,4-model-b\0brcm,bcm2711\0',
    'proc/device-tree/model': 'Raspberry Pi 4 Model B\0',
    'proc/device-tree/serial-number': '10000000ab\0',
    'sys/class/drm/card1-DSI-1/status': 'connected\n',
    'sys/class/net/lo/type': '772\n',
    'sys/class/net/wlan9/type': '1\n',
    'sys/class/net/wlan9/phy80211': '',
    'sys/class/net/wlan9/address': 'dc:a6:32:00:00:01\n',
  });
  expect(described).toEqual({
    manufacturer: 'raspberrypi',
    model: 'Raspberry Pi 4 Model B',
    serialNumber: '10000000ab',
    chipset: 'brcm,bcm2711',
    displayType: 'Native',
    networkInterfaces: [{ connected: false, macAddress: 'dc:a6:32:00:00:01', type: 'Wifi' }],
  });
});

test('a PC is described by what it lets a user read', () => {
  const described = describeWith({
    'sys/class/dmi/id/sys_vendor': 'Acme\n',
    'proc/cpuinfo': 'model\t\t: 190\nmodel name\t: Intel(R) N100\n',
    'sys/class/drm/card0-eDP-1/status': 'disconnected\n',
  });
  expect(described).toMatchObject({
    manufacturer: 'Acme',
    model: 'unknown',
    serialNumber: 'one',
    chipset: 'Intel(R) N100',
    displayType: 'External',
  });
});
