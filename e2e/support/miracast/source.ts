// A scripted Wi-Fi Display source.
import { EventEmitter, once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { ANDROID, type Dialect } from './dialects.ts';
import { callSink, miceMessage, SOURCE_READY, type Call } from './mice.ts';
import { RtspPeer, type Delivery, type Message } from './rtsp-peer.ts';
import { Stream, type Content } from './stream.ts';

const CONTROL_URL = 'rtsp://localhost/wfd1.0';
const VIDEO_FORMAT = '00 00 01 01 00000020 00000000 00000000 00 0000 0000 00 none none';

export interface SourceOptions {
  name?: string;
  address?: string;
  port?: number;
  dialect?: Dialect;
  delivery?: Delivery;
  timeoutS?: number;
  /** The status that it answers each of these methods with, or none. */
  answers?: Record<string, string | undefined>;
}

/** Emits each of the sink's requests under its method, once it has answered. */
export class Source extends EventEmitter<Record<string, [Message]>> {
  readonly requests: Message[] = [];
  /** The sink's reply to M3. */
  offer: Record<string, string> = {};
  stream?: Stream;
  call?: Call;

  readonly address: string;
  private readonly dialect: Dialect;
  private readonly server = createServer();
  private readonly connected: Promise<RtspPeer>;
  private peer?: RtspPeer;

  constructor(private readonly options: SourceOptions = {}) {
    super();
    this.address = options.address ?? '127.0.0.1';
    this.dialect = options.dialect ?? ANDROID;
    this.connected = once(this.server, 'connection').then(([socket]) => {
      const peer = new RtspPeer(
        socket as Socket,
        this.dialect.firstSequence,
        options.delivery ?? 'whole',
      );
      return (this.peer = peer.on('request', (request) => {
        this.answer(peer, request);
      }));
    });
  }

  get port(): number {
    return (this.server.address() as AddressInfo | null)?.port ?? this.options.port ?? 0;
  }

  get keyFrameRequests(): number {
    return this.requests.filter(({ body }) => body === 'wfd_idr_request\r\n').length;
  }

  async listen(): Promise<this> {
    await once(this.server.listen(this.options.port ?? 0, this.address), 'listening');
    return this;
  }

  async knock(lanPort: number): Promise<Call> {
    const message = miceMessage(SOURCE_READY, this.options.name ?? 'Phone', this.port);
    return (this.call = await callSink(lanPort, message, this.address));
  }

  async socket(): Promise<Socket> {
    return (await this.connected).socket;
  }

  async request(method: string, lines: string[] = []): Promise<Message> {
    const body = lines.map((line) => `${line}\r\n`).join('');
    return (await this.connected).request(method, CONTROL_URL, [], body);
  }

  /** M1 to M7. */
  async negotiate(): Promise<void> {
    const peer = await this.connected;
    await Promise.all([
      once(this, 'OPTIONS'),
      peer.request('OPTIONS', '*', ['Require: org.wfa.wfd1.0']),
    ]);
    const { body } = await this.request('GET_PARAMETER', this.dialect.asks);
    const answers = [...body.matchAll(/^(\S+): (.*)\r$/gm)];
    this.offer = Object.fromEntries(answers.map(([, name = '', value = '']) => [name, value]));
    await Promise.all([this.chooseFormat(), this.trigger('SETUP'), once(this, 'PLAY')]);
  }

  /** M4. */
  chooseFormat(): Promise<Message> {
    return this.request('SET_PARAMETER', [
      `wfd_video_formats: ${VIDEO_FORMAT}`,
      `wfd_presentation_URL: rtsp://${this.address}/wfd1.0/streamid=0 none`,
      `wfd_client_rtp_ports: ${String(this.offer.wfd_client_rtp_ports)}`,
      ...this.dialect.sets,
    ]);
  }

  /** Resolves when the sink has obeyed. */
  async trigger(method: string): Promise<void> {
    await Promise.all([
      once(this, method),
      this.request('SET_PARAMETER', [`wfd_trigger_method: ${method}`]),
    ]);
  }

  get rtpPort(): number {
    const transport = this.requests.find(({ is }) => is === 'SETUP')?.headers.transport ?? '';
    return Number(/client_port=(\d+)/.exec(transport)?.[1]);
  }

  play(content: Content): Stream {
    const to = { address: this.peer?.socket.remoteAddress ?? '', port: this.rtpPort };
    const stream = (this.stream = new Stream(this.address, to));
    stream.load(content);
    stream.play();
    return stream;
  }

  close(): void {
    this.stream?.close();
    this.stream = undefined;
    this.peer?.socket.destroy();
    this.call?.socket.destroy();
    this.server.close();
  }

  private answer(peer: RtspPeer, request: Message): void {
    const { answers = {}, timeoutS = 30 } = this.options;
    const { is: method } = request;
    const status = method in answers ? answers[method] : '200 OK';
    const headers: Record<string, string[]> = {
      OPTIONS: [
        'Public: org.wfa.wfd1.0, SETUP, TEARDOWN, PLAY, PAUSE, GET_PARAMETER, SET_PARAMETER',
      ],
      SETUP: [`Session: ${this.dialect.session};timeout=${timeoutS}`],
    };
    this.requests.push(request);
    if (status) peer.reply(request, status, headers[method]);
    if (method === 'SET_PARAMETER') this.stream?.sendKeyFrame();
    if (method === 'PLAY') this.stream?.play();
    if (method === 'PAUSE' || method === 'TEARDOWN') this.stream?.pause();
    this.emit(method, request);
  }
}
