// Packs frames into MPEG-TS as Wi-Fi Display sources do. GStreamer's muxer cannot be told to lose,
// split or renumber anything.

export const PACKET_BYTES = 188;
const PMT_PID = 0x100;
const PCR_PID = 0x1000;
const STREAMS = {
  video: { pid: 0x1011, type: 0x1b, id: 0xe0 },
  aac: { pid: 0x1100, type: 0x0f, id: 0xc0 },
  lpcm: { pid: 0x1100, type: 0x83, id: 0xbd },
};

export type Audio = 'aac' | 'lpcm';

const u16 = (value: number): number[] => [(value >> 8) & 0xff, value & 0xff];

function crcOf(bytes: number[]): number[] {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  return [...u16(crc >> 16), ...u16(crc)];
}

export class TransportStream {
  private readonly counters = new Map<number, number>();

  /** Each version has other PIDs, as after a change of format. */
  constructor(
    private readonly audio: Audio | undefined,
    private readonly version = 0,
  ) {}

  /** Times count 90,000 a second. */
  tables(time: number): Buffer[] {
    const streams = [STREAMS.video, ...(this.audio ? [STREAMS[this.audio]] : [])];
    const map = streams.flatMap(({ type, pid }) => [
      type,
      ...u16(0xe000 | (pid + this.version)),
      ...u16(0xf000),
    ]);
    const clock = Buffer.alloc(PACKET_BYTES, 0xff);
    clock.set([0x47, ...u16(PCR_PID), 0x20, 183, 0x10]);
    clock.writeUInt32BE(time >>> 1, 6);
    clock.set([((time & 1) << 7) | 0x7e, 0], 10);
    return [
      ...this.table(0, 0, [...u16(1), ...u16(0xe000 | PMT_PID)]),
      ...this.table(PMT_PID, 2, [...u16(0xe000 | PCR_PID), ...u16(0xf000), ...map]),
      clock,
    ];
  }

  frame(kind: keyof typeof STREAMS, payload: Buffer, time: number): Buffer[] {
    const { pid, id } = STREAMS[kind];
    const length = payload.length + 8;
    const stamp = [
      0x21 | ((time >>> 29) & 0x06),
      ...u16((time >>> 14) | 1),
      ...u16((time << 1) | 1),
    ];
    const head = [0, 0, 1, id, ...u16(length > 0xffff ? 0 : length), 0x84, 0x80, 5, ...stamp];
    return this.cut(pid + this.version, Buffer.concat([Buffer.from(head), payload]));
  }

  private table(pid: number, id: number, content: number[]): Buffer[] {
    const head = [id, ...u16(0xb000 | (content.length + 9)), ...u16(1), 0xc1 | (this.version << 1)];
    const section = [...head, 0, 0, ...content];
    const padded = Buffer.alloc(PACKET_BYTES - 4, 0xff);
    padded.set([0, ...section, ...crcOf(section)]);
    // A receiver that has seen another version must not take this packet for a repeat.
    if (!this.counters.has(pid)) this.counters.set(pid, 8 * this.version);
    return this.cut(pid, padded);
  }

  private cut(pid: number, bytes: Buffer): Buffer[] {
    const packets: Buffer[] = [];
    for (let at = 0; at < bytes.length; at += PACKET_BYTES - 4) {
      const part = bytes.subarray(at, at + PACKET_BYTES - 4);
      const stuffing = PACKET_BYTES - 4 - part.length;
      const count = this.counters.get(pid) ?? 0;
      this.counters.set(pid, count + 1);
      const packet = Buffer.alloc(PACKET_BYTES, 0xff);
      packet.set([
        0x47,
        ...u16(at === 0 ? pid | 0x4000 : pid),
        (stuffing ? 0x30 : 0x10) | (count & 15),
      ]);
      if (stuffing) packet.set([stuffing - 1, 0], 4);
      packet.set(part, 4 + stuffing);
      packets.push(packet);
    }
    return packets;
  }
}
