// The box's Mullion runs in a real cgroup, which has far less memory than the box.
import { expect, SCREEN, test } from '../../support/fixtures.ts';
import { BLUE, dataUrl, GREEN, RED, solid } from '../../support/pages.ts';
import { Machine, makeImage, runAtBoot, slowly, TIMEOUT_MS } from '../box-machine.ts';

const CGROUP = '/sys/fs/cgroup/box';
const LIMIT_MIB = 700;
const PLACE = { x: 100, y: 100, width: 200, height: 150 };

/** All that init starts is in the cgroup. */
const LIMIT = `mount -t cgroup2 none /sys/fs/cgroup
  echo +memory >/sys/fs/cgroup/cgroup.subtree_control
  mkdir ${CGROUP}
  echo ${LIMIT_MIB}M >${CGROUP}/memory.max
  echo 1 >${CGROUP}/cgroup.procs`;

const GROWS = `const kept = []; setInterval(() => kept.push(new Uint8Array(2 ** 23).fill(1)), 250)`;

test('under a memory limit, pages give way and the portal goes on', async ({ folder }) => {
  test.setTimeout(4 * TIMEOUT_MS);
  await makeImage();
  runAtBoot(folder, LIMIT);
  const box = new Machine(folder, '/busybox/init');
  const open = async (colour: string) => {
    const id = await box.call('newWidget', dataUrl(solid(colour)), ...Object.values(PLACE));
    await box.shows(colour, PLACE);
    return id;
  };
  const log = () => box.run('cat /run/mullion.log');
  const health = () => box.call('getHealth');
  const kills = () => box.run(`grep '^oom_kill ' ${CGROUP}/memory.events`);
  /** Leaves this much to the cgroup, by a file that the kernel cannot drop. */
  const leave = (mib: number) =>
    box.run(`files=$(awk '/^(in)?active_file /{ sum += $2 } END { printf "%d", sum / 1048576 }' ${CGROUP}/memory.stat);
      used=$(($(cat ${CGROUP}/memory.current) / 1048576 - files));
      (echo 0 >${CGROUP}/cgroup.procs;
        dd if=/dev/zero bs=1M count=$((${LIMIT_MIB - mib} - used)) >>/dev/shm/filler)`);

  try {
    await box.boot();
    // The test's shell must answer even while the cgroup has no memory.
    await box.run('echo $$ >/sys/fs/cgroup/cgroup.procs');
    await box.shows(RED, SCREEN);
    await box.call('evaluate', 1, 'window.mark = 7');

    await test.step('a page that grows is ended at half of the limit', async () => {
      const id = await open(GREEN);
      await box.call('evaluate', id, GROWS);
      await slowly(log).toMatch(`memory.page_mb allows ${LIMIT_MIB / 2}`);
      await box.shows(GREEN, PLACE);
      await box.call('deleteWidget', id);
      expect(await kills()).toBe('oom_kill 0');
    });

    await test.step('low memory unloads a hidden page, and health tells it while it lasts', async () => {
      const id = await open(BLUE);
      await box.call('setVisibility', id, 'false');
      await leave(80);
      await slowly(health).toContain('low_memory');
      await slowly(() => box.call('getScene')).toMatch(' state=unloaded ');
      await box.run('rm /dev/shm/filler');
      await slowly(health).not.toContain('low_memory');
      await box.call('setVisibility', id, 'true');
      await box.shows(BLUE, PLACE);
      await box.call('deleteWidget', id);
    });

    await test.step('at the limit, the kernel kills the page that grows, which comes back', async () => {
      const id = await open(GREEN);
      await leave(150);
      await box.call('evaluate', id, GROWS);
      await slowly(log).toMatch(`Widget ${id} has crashed: its process ended`);
      await box.shows(GREEN, PLACE);
      expect(await kills()).toBe('oom_kill 1');
    });

    expect(await box.call('evaluate', 1, 'mark')).toBe('7');
    expect(await log()).not.toContain('starting again');
  } finally {
    console.log((await box.try('cat /run/mullion.log')).output);
    await box.stop();
  }
});
