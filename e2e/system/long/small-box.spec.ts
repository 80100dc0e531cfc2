// A box with little memory and no swap runs the hotel example, in which a guest watches a film.
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { ROOT } from '../../../scripts/launch.ts';
import { expect, test } from '../../support/fixtures.ts';
import { Machine, makeImage, runAtBoot, slowly, TIMEOUT_MS } from '../box-machine.ts';
import { succeed } from '../package-support.ts';

const MEMORY_MIB = Number(process.env.BOX_MEMORY_MB ?? 512);
const MINUTES = Number(process.env.BOX_MINUTES ?? 10);
/** An emulated machine decodes a few frames a second. */
const STILL_MS = 30_000;

const PORTAL_GROUND = '#123c3e';
const FILMS = /^id=(\d+) .* state=loaded .* name=films /m;

/** A minute of 720p H.264, padded to 4 Mbit/s so that it fills buffers as a real film does. */
const FILM = `videotestsrc pattern=ball foreground-color=0xffffffff background-color=0xff0000ff
  num-buffers=1500 ! video/x-raw,format=I420,width=1280,height=720,framerate=25/1 !
  x264enc speed-preset=superfast bitrate=4000 key-int-max=50 option-string=nal-hrd=cbr !
  video/x-h264,profile=high ! mp4mux faststart=true ! filesink`;

/** V8 reserves more address space for code than such a box has memory, which Linux refuses by default. */
const AT_BOOT = `echo 1 >/proc/sys/vm/overcommit_memory
  mount -t ext4 /dev/vdb /var/lib/mullion && chown mullion /var/lib/mullion
  mount --bind /mnt/hotel.default /etc/default/mullion`;

/** The example's film service has no films, so its page gets one. */
const PLAY = `window.film = Object.assign(document.createElement('video'),
    { src: 'http://127.0.0.1/film.mp4', loop: true, autoplay: true, muted: true });
  film.style = 'position: fixed; inset: 0; width: 100%; height: 100%';
  document.body.append(film)`;

/** Tells a film that has stopped from one whose frames all come too late. */
const FILM_STATE = `(({ totalVideoFrames, droppedVideoFrames }) => ({ totalVideoFrames, droppedVideoFrames,
  time: film.currentTime, readyState: film.readyState, seeking: film.seeking, paused: film.paused,
  error: film.error?.message, age: performance.now() }))(film.getVideoPlaybackQuality())`;

const WHO_HOLDS_MEMORY = `grep -E '^(Mem|AnonPages|Shmem:|Mapped|SUnreclaim|PageTables)' /proc/meminfo;
  for process in /proc/[0-9]*; do
    awk -v name="$(cat $process/comm) $(grep -aoE -m 1 'type=[a-z-]+' $process/cmdline)"
      '/^Pss_[AFS]/ { parts = parts " " $1 " " int($2 / 1024) } /^Pss:/ { all = $2 }
      END { if (all > 2048) print name parts }' $process/smaps_rollup;
  done 2>/dev/null`;

/** The example's own configuration, with the waits of the emulated box. */
async function shareHotel(folder: string) {
  const shared = `${folder}/shared`;
  runAtBoot(folder, AT_BOOT);
  cpSync(`${ROOT}examples/hotel`, `${shared}/hotel`, { recursive: true });
  cpSync(`${ROOT}build/examples/hotel`, `${shared}/middleware`);
  const slow = /\[recovery].*(?=# A click)/s.exec(
    readFileSync(`${ROOT}e2e/system/box/mullion.toml`, 'utf8'),
  )![0];
  appendFileSync(`${shared}/hotel/hotel.toml`, slow);
  writeFileSync(
    `${shared}/hotel.default`,
    `MULLION_ARGS="--renderer software --config /mnt/hotel/hotel.toml --set profile=small"
    MULLION_START_TIMEOUT=1200\n`,
  );
  await succeed(['gst-launch-1.0', '-q', ...FILM.split(/\s+/), `location=${shared}/film.mp4`]);
}

test(`the hotel plays a film for ${MINUTES} minutes in ${MEMORY_MIB} MB`, async ({ folder }) => {
  test.setTimeout(4 * TIMEOUT_MS + MINUTES * 60_000);
  await makeImage();
  await shareHotel(folder);
  const data = `${folder}/data`;
  await succeed(['mke2fs', '-q', '-t', 'ext4', data, '256M']);
  const box = new Machine(folder, '/busybox/init', {
    data,
    memoryMib: MEMORY_MIB,
    screen: { width: 1280, height: 720 },
  });
  const log = async () => (await box.try('cat /run/mullion.log')).output;
  /** Where the film's white ball is, on its blue ground. */
  const ball = async () => {
    const picture = await box.picture();
    return /^#0.0.f.$/.test(picture.colour(2, 2)) && JSON.stringify(picture.boundsOf('#ffffff'));
  };
  const hasLostNothing = async () => {
    expect(await box.run('grep oom_kill /proc/vmstat')).toBe('oom_kill 0');
    expect(await log()).not.toMatch(/mullion: error|has crashed|Memory is low/);
  };
  /** Gives up as soon as the memory has run out, since nothing will come then. */
  const soon = <Value>(read: () => Promise<Value>) => slowly(() => hasLostNothing().then(read));

  let films;
  try {
    await box.boot();
    await soon(log).toContain('Mullion is ready on');
    await box.run(
      `RPCZ_TIMEOUT=${TIMEOUT_MS} /mnt/middleware /mnt/hotel/pages/home.html >/run/hotel.log 2>&1 &`,
    );
    await soon(() => box.run('cat /run/hotel.log')).toContain('is running');
    await soon(async () => (await box.picture()).colour(10, 710)).toBe(PORTAL_GROUND);
    await soon(() => box.call('evaluate', 1, 'document.activeElement.id')).toContain('films');
    await box.key('ret');
    await soon(() => box.call('getScene')).toMatch(FILMS);
    films = FILMS.exec(await box.call('getScene'))![1];
    await box.call('evaluate', films, PLAY);
    await soon(ball).toBeTruthy();

    for (const end = Date.now() + MINUTES * 60_000; Date.now() < end;) {
      const last = await ball();
      await expect
        .poll(async () => (await ball()) || last, { intervals: [2000], timeout: STILL_MS })
        .not.toBe(last);
      await hasLostNothing();
      expect(await box.call('getHealth')).toBe('healthy=1');
    }
  } finally {
    if (films) console.log(await box.call('evaluate', films, FILM_STATE).catch(String));
    console.log((await box.try(`cat /run/mullion.log; ${WHO_HOLDS_MEMORY}`)).output);
    await box.stop();
  }
});
