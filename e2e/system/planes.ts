// Weston and the shell on vkms in the box, with native/probe/dmabuf-client.c for a browser.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import type { Machine } from './box-machine.ts';
import { quoted } from './guest.ts';

/** What PLANES prints for the renderer's frame, which is as large as vkms's screen. */
export const PRIMARY = 'XR24 1024x768+0+0';

/** A step for the client. It prints the format and the size of what each plane shows. */
export const PLANES = `awk '/^plane/ { format = "" } /format=/ { format = substr($1, 8) }
  /crtc-pos=/ && format { printf "%s%s %s", comma, format, substr($1, 10); comma = ", " }
  END { print "" }' /sys/kernel/debug/dri/1/state`;

export function sharePlanesRig(shared: string) {
  cpSync('/var/cache/mullion/vkms/vkms.ko', join(shared, 'vkms.ko'));
  cpSync(`${ROOT}build/native/probe/dmabuf-client`, join(shared, 'dmabuf-client'));
}

export async function startWestonOnVkms(box: Machine) {
  await box.run(`insmod /mnt/vkms.ko enable_overlay=1; udevadm settle;
    mkdir -p /run/planes; mkfifo /run/planes/ready;
    export XDG_RUNTIME_DIR=/run/planes MULLION_BROWSER_PID_FILE=/run/planes/pid`);
  await box.run(`MULLION_SIZE=1x1 MULLION_READY_FD=3 weston --backend=drm --drm-device=card1
    --renderer=gl --no-config --idle-time=0 --continue-without-input
    --shell=/usr/lib/mullion/mullion-shell.so >/run/planes.log 2>&1 3>/run/planes/ready &`);
  await box.run('read -r WAYLAND_DISPLAY </run/planes/ready && export WAYLAND_DISPLAY');
}

/** Runs the client's steps with a window of 400x300, and gives the lines that they print. */
export async function runClient(box: Machine, ...steps: string[]) {
  const words = steps.map(quoted).join(' ');
  return (await box.run(`/mnt/dmabuf-client /dev/dri/card1 400 300 ${words}`)).split('\n');
}
