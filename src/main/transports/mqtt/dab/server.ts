// DAB's requests and responses.
import { Code, MullionError } from '../../../../common/codes.ts';
import { messageOf, quote } from '../../../../common/text.ts';
import { Sequence } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import type { Broker, Message } from '../broker.ts';
import { RESERVED_TOPIC } from '../calls.ts';
import { DabError, type Operation, type Operations } from './operation.ts';

export const MAX_WAITING_REQUESTS = 100;
export const MAX_REQUEST_BYTES = 16_384;

/** The codes by which a call refuses its arguments. */
const CALLERS_FAULTS: number[] = [Code.ERR_VALUE_OUTOFRANGE, Code.ERR_INVALID_URL];

function failureOf(error: unknown): { status: number; error: string } {
  if (error instanceof DabError) return { status: error.status, error: error.message };
  const isRefusal = error instanceof MullionError && CALLERS_FAULTS.includes(error.code);
  return { status: isRefusal ? 400 : 500, error: messageOf(error) };
}

function read({ payload, isRetained }: Message): object {
  if (isRetained) throw new DabError(400, 'A retained request is never run.');
  if (payload.length > MAX_REQUEST_BYTES)
    throw new DabError(400, `The request is longer than ${MAX_REQUEST_BYTES} bytes.`);
  let request: unknown;
  try {
    request = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(payload));
  } catch {
    throw new DabError(400, 'The request is no JSON in UTF-8. An empty one is {}.');
  }
  if (typeof request === 'object' && request !== null && !Array.isArray(request)) return request;
  throw new DabError(400, 'The request must be a JSON object.');
}

/** What only reads goes ahead at once, so that a test can watch what a held key does. */
const READS = /(?:^|\/)(?:list|get|get-state|info|version|discovery)$/;

export class DabServer {
  private readonly operations: ReadonlyMap<string, Operation>;
  private readonly changes = new Sequence();
  private readonly images = new Sequence();
  private waiting = 0;

  constructor(
    private readonly broker: Pick<Broker, 'subscribe' | 'publish'>,
    deviceId: string,
    operations: Operations,
    discover: Operation,
  ) {
    const list = () => ({ operations: Object.keys(operations) });
    this.operations = new Map(Object.entries({ ...operations, 'operations/list': list }));
    const prefix = `dab/${deviceId}/`;
    broker.subscribe(`${prefix}#`, (message) => {
      const name = message.topic.slice(prefix.length);
      this.take(name, this.operations.get(name), message);
    });
    broker.subscribe('dab/discovery', (message) => this.take('discovery', discover, message));
  }

  /** A message without a response topic is no request. It may be another device's response. */
  private take(name: string, operation: Operation | undefined, message: Message): void {
    const { responseTopic, correlationData, qos } = message;
    if (responseTopic === undefined || RESERVED_TOPIC.test(responseTopic)) {
      log(`The DAB message ${quote(name)} has no usable response topic.`, 'info');
      return;
    }
    const send = (response: object) =>
      this.broker.publish(responseTopic, JSON.stringify(response), {
        qos,
        properties: correlationData && { correlationData },
      });
    const answered: Promise<boolean> = this.run(name, operation, message, () => answered)
      .then((fields) => ({ status: 200, ...(fields as object) }), failureOf)
      .then(send)
      .then(
        () => true,
        async (error: unknown) => {
          // An image may be too large for the broker.
          const cause = `The DAB response could not be sent: ${messageOf(error)}.`;
          log(cause, 'info');
          await send({ status: 500, error: cause }).catch(() => undefined);
          return false;
        },
      );
  }

  private async run(
    name: string,
    operation: Operation | undefined,
    message: Message,
    answered: () => Promise<boolean>,
  ): Promise<unknown> {
    if (!operation) throw new DabError(501, `This box has no operation ${quote(name)}.`);
    const request = read(message);
    if (this.waiting >= MAX_WAITING_REQUESTS)
      throw new DabError(500, `${MAX_WAITING_REQUESTS} requests are waiting, which is the limit.`);
    const others = name === 'output/image' ? this.images : this.changes;
    const queue = READS.test(name) ? new Sequence() : others;
    this.waiting++;
    return queue
      .run(async () => {
        if (performance.now() >= message.expiresAt)
          throw new DabError(400, 'The request has expired, and was not run.');
        return await operation(request, answered());
      })
      .finally(() => this.waiting--);
  }
}
