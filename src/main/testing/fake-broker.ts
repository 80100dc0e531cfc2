import { EventEmitter } from 'node:events';

/** A box's connection to a broker. The test confirms or refuses each message, unless `confirms`. */
export class FakeBroker extends EventEmitter {
  isConnected = false;
  confirms = true;
  readonly sent = [];
  private readonly subscriptions = [];

  subscribe(filter, handle) {
    this.subscriptions.push({ prefix: filter.replace(/#$/, ''), handle });
  }

  publish(topic, payload, options = {}) {
    if (!this.isConnected) return Promise.reject(new Error('The broker is away'));
    return new Promise((confirm, refuse) => {
      const json = /^[{[]/.test(payload) ? JSON.parse(payload) : undefined;
      this.sent.push({ topic, payload, json, options, confirm, refuse });
      if (this.confirms) confirm(undefined);
    });
  }

  deliver(topic, body = {}, more = {}) {
    const payload = Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
    const message = { topic, payload, qos: 1, isRetained: false, expiresAt: Infinity, ...more };
    for (const { prefix, handle } of this.subscriptions)
      if (topic.startsWith(prefix)) handle(message);
  }

  connect() {
    this.isConnected = true;
    this.emit('connected');
    return this;
  }

  disconnect() {
    this.isConnected = false;
    for (const { refuse } of this.sent) refuse(new Error('The broker is away'));
    this.emit('disconnected');
  }
}
