// Stands in for mullion-miracast-link, which needs a radio. The system tests run the real one.
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';

export class FakeLink {
  /** The sink's lines. */
  readonly received: string[][] = [];
  sink?: Socket;

  private readonly server = createServer((socket) => {
    this.sink = socket.on('error', () => undefined).on('end', () => this.received.push(['end']));
    createInterface(socket).on('line', (line) => {
      const words = line.split(' ').map(decodeURIComponent);
      this.received.push(words);
      if (words[0] === 'start') this.say('started');
      if (words[0] === 'listen') this.say('listening', words[1]);
      if (words[0] === 'accept') this.say('entered');
    });
  });

  async listen(path: string) {
    await once(this.server.listen(path), 'listening');
    return this;
  }

  say(...words) {
    this.sink!.write(`${words.map(encodeURIComponent).join(' ')}\n`);
  }

  close() {
    this.sink?.destroy();
    this.server.close();
  }
}
