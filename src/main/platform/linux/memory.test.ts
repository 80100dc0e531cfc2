import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createGauge } from './memory.ts';

const MEMINFO = 'MemTotal:  1000 kB\nMemFree:  10 kB\nMemAvailable:  500 kB\n';

function memoryWith(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'mullion-gauge-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries({ 'proc/meminfo': MEMINFO, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return createGauge(root)();
}

test("without a limit it is the box's", () => {
  expect(
    memoryWith({ 'proc/self/cgroup': '0::/a\n', 'sys/fs/cgroup/a/memory.max': 'max\n' }),
  ).toMatchObject({
    total: 1_024_000,
    available: 512_000,
  });
});

test("a limit above the process's own cgroup counts, less what can be dropped", () => {
  expect(
    memoryWith({
      'proc/self/cgroup': '0::/slice/service\n',
      'sys/fs/cgroup/slice/service/memory.max': 'max\n',
      'sys/fs/cgroup/slice/memory.max': '9000\n',
      'sys/fs/cgroup/slice/memory.current': '8000\n',
      'sys/fs/cgroup/slice/memory.stat': 'shmem 5000\ninactive_file 200\nactive_file 30\n',
    }),
  ).toMatchObject({ total: 9000, available: 1230 });
});

test('so does one of version 1, also in a container that sees only its own', () => {
  expect(
    memoryWith({
      'proc/self/cgroup': '4:memory:/docker/abc\n0::/\n',
      'sys/fs/cgroup/memory/memory.limit_in_bytes': '9000\n',
      'sys/fs/cgroup/memory/memory.usage_in_bytes': '8000\n',
      'sys/fs/cgroup/memory/memory.stat': 'inactive_file 1\ntotal_inactive_file 200\n',
    }),
  ).toMatchObject({ total: 9000, available: 1200 });
});

test('what processes hold stays the same when it moves to the swap', () => {
  const heldWith = (anon: number, swapFree: number) =>
    memoryWith({
      'proc/meminfo': `${MEMINFO}SwapTotal: 90 kB\nSwapFree: ${swapFree} kB\nAnonPages: ${anon} kB\nShmem: 7 kB\nShmemHugePages: 4 kB\n`,
    }).held;
  expect([heldWith(200, 90), heldWith(150, 40)]).toEqual([207 * 1024, 207 * 1024]);
});
