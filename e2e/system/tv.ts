// A TV on the box's CEC bus: cec-follower on vivid's HDMI input, which its HDMI output is joined to.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Machine } from './box-machine.ts';

/** One HDMI input and one HDMI output, and nothing else. */
const VIVID = 'node_types=0x101 num_inputs=1 input_types=3 num_outputs=1 output_types=1';
const PLAYBACK = 4;

export const shareTv = (shared: string) =>
  cpSync('/var/cache/mullion/cec', join(shared, 'cec'), { recursive: true });

export class Tv {
  constructor(private readonly box: Machine) {}

  /** It starts in standby. */
  async plugIn() {
    await this.box.run(`for module in $(cat /mnt/cec/modules/order); do
      insmod /mnt/cec/modules/$module $([ $module = vivid.ko ] && echo ${VIVID}); done; udevadm settle`);
    await this.box.run('/mnt/cec/cec-ctl -d0 --tv');
    await this.box.run('/mnt/cec/cec-follower -d0 --standby >/dev/null 2>&1 &');
    await this.box.run('/mnt/cec/cec-ctl -d0 --monitor >/run/tv.log 2>&1 &');
  }

  /** Takes cec-ctl's flags for messages, and gives what it prints of the replies. */
  send(flags: string, to = PLAYBACK) {
    return this.box.run(`/mnt/cec/cec-ctl -d0 -s --to ${to} ${flags}`);
  }

  /** As cec-follower answers from the box's end of the cable. */
  async power() {
    const { output } = await this.box.try('/mnt/cec/cec-ctl -d1 -s -t0 --give-device-power-status');
    return /pwr-state: (\S+)/.exec(output)?.[1];
  }

  /** What cec-ctl has seen on the bus. */
  heard() {
    return this.box.run('cat /run/tv.log');
  }
}
