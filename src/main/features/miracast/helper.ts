// Runs mullion-miracast, and reads its lines.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { unescape } from 'node:querystring';
import { createInterface } from 'node:readline';
import type { CastSource } from '../../../common/events.ts';
import { endsWithinSteps } from '../../../common/waiting.ts';
import { parseSocketAddress } from '../../base/addresses.ts';
import { helperEnvironment } from '../../platform/linux/buses.ts';
import type { Config } from './settings.ts';

const STDERR_TAIL_LENGTH = 300;

/** SIGALRM is the helper's own watchdog. */
const CRASH_SIGNALS = ['SIGSEGV', 'SIGBUS', 'SIGILL', 'SIGFPE', 'SIGABRT', 'SIGALRM'];

type HelperSettings = Config['miracast'] & { prefersSoftware: boolean };

/** docs/miracast-internals.md lists the kinds. */
export interface Report {
  kind: string;
  data: string;
  source?: CastSource;
}

function flagsOf(config: HelperSettings): string[] {
  const { name, pairing, p2p, lan, link_socket, lan_bind, audio_sink, max_format } = config;
  const { go_intent, lockout_ms, pin_timeout_ms, timeout_ms, rtp_port, jitter_ms } = config;
  const bind = lan ? parseSocketAddress(lan_bind) : undefined;
  return Object.entries({
    ...{ name, timeout_ms, max_format, rtp_port, jitter_ms, audio_sink },
    teardown_ms: config.teardown_ms,
    prefer_software: Number(config.prefersSoftware),
    ...(p2p && { link_socket, pairing, go_intent, lockout_ms, pin_timeout_ms }),
    ...(bind && { lan_address: bind.address, lan_port: bind.port }),
  }).map(([key, value]) => `--${key.replaceAll('_', '-')}=${value}`);
}

function parseReport(line: string): Report {
  const [kind = '', data = '', source = '', address = '', transport] = line
    .split(' ')
    .map((word) => unescape(word));
  const hasSource = transport === 'p2p' || transport === 'lan';
  return { kind, data, source: hasSource ? { source, address, transport } : undefined };
}

function explain(error: NodeJS.ErrnoException, program: string): string {
  if (error.code !== 'ENOENT') return `${program} cannot be run: ${error.message}.`;
  // bin/mullion knows whether this is a checkout or a package.
  const advice = process.env.MULLION_ADD_MIRACAST ?? 'docs/miracast.md says how to add it';
  return `Mullion was built without Miracast: there is no ${program}. ${advice}.`;
}

export class Helper {
  /** Resolves to why the helper ended, once all its reports are in. */
  readonly ended: Promise<string>;

  private readonly child: ChildProcessWithoutNullStreams;
  private readonly timeoutMs: number;
  private cause?: string;

  constructor(program: string, config: HelperSettings, handleReport: (report: Report) => void) {
    const child = (this.child = spawn(program, flagsOf(config), { env: helperEnvironment() }));
    // The helper waits for the source's teardown, and then for the link daemon to remove the group.
    this.timeoutMs = 3 * config.teardown_ms;
    // Decoders and sound libraries print many harmless errors, so only the end of stderr is kept.
    let stderrTail = '';
    child.stderr.on('data', (chunk: Buffer) => {
      stderrTail = (stderrTail + chunk.toString()).slice(-STDERR_TAIL_LENGTH);
    });
    child.stdin.on('error', () => undefined);
    child.on('error', (error) => (this.cause ??= explain(error, program)));
    createInterface(child.stdout).on('line', (line) => {
      const report = parseReport(line);
      if (report.kind === 'broken') this.cause ??= report.data;
      else if (this.cause === undefined) handleReport(report);
    });
    this.ended = new Promise((resolve) => {
      child.on('close', (status, signal) => {
        const how = signal ? `was ended by ${signal}` : `ended with status ${String(status)}`;
        const lastLine = stderrTail.trim().split('\n').at(-1);
        resolve(this.cause ?? `mullion-miracast ${how}${lastLine ? `, after: ${lastLine}` : '.'}`);
      });
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  get isStopping(): boolean {
    return this.child.stdin.writableEnded;
  }

  get hasCrashed(): boolean {
    return CRASH_SIGNALS.includes(this.child.signalCode ?? '');
  }

  /** Names the source, since another may have taken its place by the time the line is read. */
  accept({ address }: CastSource): void {
    this.child.stdin.write(`accept ${encodeURIComponent(address)}\n`);
  }

  async disconnect(sourceGone: Promise<unknown>): Promise<void> {
    this.child.stdin.write('disconnect\n');
    if (!(await endsWithinSteps(sourceGone, this.timeoutMs))) await this.killAsHung();
  }

  async stop(): Promise<void> {
    this.child.stdin.end();
    if (!(await endsWithinSteps(this.ended, this.timeoutMs))) await this.killAsHung();
  }

  async killAsHung(): Promise<void> {
    this.cause ??= 'mullion-miracast did not answer in time.';
    this.child.kill('SIGKILL');
    await this.ended;
  }
}
