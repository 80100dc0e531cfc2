// Pages that all change when the test says so, which tells a live picture from a stale one.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import type { Site } from '../support/site.ts';
import { serveClips } from '../support/video.ts';

export const FRAME_COLOUR = '#204000';
export const FRAME_WIDTH = 100;
/** The bits of a page's colour that count the changes. */
const CHANGE_BITS = 0xff;

/** The frame's worker is a thread by which its process can be found. */
const FRAME = `<script>new Worker(URL.createObjectURL(new Blob(['setInterval(() => {}, 1e6)'])))</script>`;

/** Has the location bar show a long address after each odd change, and keeps the audio service in use. */
const BAR = `<script>
  let audio;
  addEventListener('changed', ({ detail: count }) => {
    history.replaceState(null, '', count % 2 ? '#' + 'W'.repeat(80) : '#');
    audio?.close();
    audio = new AudioContext();
  });
</script>`;

/** Shows the clip's blue half after each odd change. As a portal would, it loads a failed video again. */
const VIDEO = `<video id="v" src="/clip.mp4" style="display:block;width:128px;height:72px"></video><script>
  let time = 1;
  const seek = () => v.readyState > 0 && (v.currentTime = time);
  v.onloadedmetadata = () => v.play().then(() => (v.pause(), seek()));
  v.onerror = () => setTimeout(() => v.load(), 100);
  addEventListener('changed', ({ detail: count }) => ((time = count % 2 ? 6 : 1), seek()));
</script>`;

export class LivePages {
  /** How many changes there have been. */
  count = 0;

  private constructor(
    private readonly site: Site,
    private readonly sockets: WebSocketServer,
  ) {
    sockets.on('connection', (socket) =>
      socket.on('error', () => undefined).send(String(this.count)),
    );
    site.route('/live', (request, response) => {
      const colour = new URL(request.url!, site.url('')).searchParams.get('colour')!;
      response.writeHead(200, HEADERS).end(this.html(colour));
    });
    serveClips(site);
  }

  static async start(site: Site) {
    const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(sockets, 'listening');
    return new LivePages(site, sockets);
  }

  change() {
    this.count++;
    for (const socket of this.sockets.clients) socket.send(String(this.count));
  }

  /** What a page of this colour shows since the last change. */
  present(colour: string) {
    const rgb = parseInt(colour.slice(1), 16) ^ (this.count & CHANGE_BITS);
    return `#${rgb.toString(16).padStart(6, '0')}`;
  }

  url(colour: string) {
    return this.site.url(`/live?colour=${encodeURIComponent(colour)}`);
  }

  /** A page with a frame of another site at its left. */
  framed(colour: string, { isMarked = false } = {}) {
    const url = this.site.foreignPage(this.html(FRAME_COLOUR, isMarked ? FRAME : ''));
    const style = `display:block;border:0;width:${FRAME_WIDTH}px;height:100vh`;
    return this.html(colour, `<iframe src="${url}" style="${style}"></iframe>`);
  }

  forBar(colour: string) {
    return this.html(colour, BAR);
  }

  withVideo(colour: string) {
    return this.html(colour, VIDEO);
  }

  stop() {
    for (const socket of this.sockets.clients) socket.terminate();
    this.sockets.close();
  }

  private html(colour: string, body = '') {
    const { port } = this.sockets.address() as AddressInfo;
    return `<!doctype html><body style="margin:0;overflow:hidden">${body}<script>
      new WebSocket('ws://127.0.0.1:${port}').onmessage = ({ data }) => {
        const rgb = 0x${colour.slice(1)} ^ (data & ${CHANGE_BITS});
        document.documentElement.style.background = '#' + rgb.toString(16).padStart(6, '0');
        dispatchEvent(new CustomEvent('changed', { detail: Number(data) }));
      };
    </script>`;
  }
}

/** Each load reaches the server, and leaves no connection behind. */
export const HEADERS = {
  'content-type': 'text/html',
  'cache-control': 'no-store',
  connection: 'close',
};
