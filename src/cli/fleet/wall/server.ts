import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { answerJson, Refusal } from '../../../common/http/answers.ts';
import { Guard } from '../../../common/http/guard.ts';
import { answerPage } from '../../../common/http/page.ts';
import { messageOf, quote } from '../../../common/text.ts';
import { BoxTable } from '../box-table.ts';
import { FleetCaller } from '../caller.ts';
import type { FleetConnection } from '../connection.ts';
import { act } from './actions.ts';
import { Feed } from './feed.ts';
import { readAction, readView } from './requests.ts';

const MAX_CONNECTIONS = 256;
const WORDING = {
  server: 'the wall',
  hosts: 'localhost or an IP address',
  token: 'the one that mullionctl printed at its start',
};

type Route = (request: IncomingMessage, response: ServerResponse) => unknown;

/** Serves the wall on loopback. */
export async function serveWall(connection: FleetConnection, port: number) {
  const caller = await FleetCaller.open(connection);
  const table = await BoxTable.load(connection);
  const feed = new Feed(connection, table, caller);
  const token = randomBytes(24).toString('base64url');
  const guard = new Guard(token, '', [], WORDING);

  const routes: Partial<Record<string, Route>> = {
    'GET /feed': (_, response) => feed.add(response),
    async 'POST /view'(request, response) {
      feed.setView(await readView(request));
      answerJson(response, 200, {});
    },
    async 'POST /act'(request, response) {
      const action = await readAction(request);
      if (!connection.isConnected)
        throw new Refusal(503, 'The broker is away, so nothing was sent.');
      answerJson(response, 200, await act(table, caller, action));
      for (const id of action.ids) feed.pictures.noteChange(id);
    },
  };

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { headers, method = '', url = '' } = request;
    const [path = '', query] = url.split('?');
    guard.checkHost(headers);
    guard.checkOrigin(headers);
    if (path === '/' && ['GET', 'HEAD'].includes(method)) {
      if (guard.accessOf(headers, new URLSearchParams(query).get('token')) === 'all')
        answerPage(response, 200, { html: 'wall.html', css: 'wall.css', js: 'wall.js' });
      else answerPage(response, 401, { html: 'wall-token.html', css: 'wall.css' });
      return;
    }
    guard.checkToken('all', headers);
    const route = routes[`${method} ${path}`];
    if (!route) throw new Refusal(404, `The wall has no ${method} ${quote(path)}.`);
    await route(request, response);
  }

  const server = createServer({ noDelay: true }, (request, response) => {
    respond(request, response).catch((error: unknown) => {
      if (response.headersSent || response.destroyed) return;
      const { status, code, message, headers } =
        error instanceof Refusal ? error : new Refusal(500, messageOf(error));
      answerJson(response, status, { code, message }, headers);
      request.resume();
    });
  });
  server.maxConnections = MAX_CONNECTIONS;
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    feed.close();
    throw new Error(`The wall cannot listen (${messageOf(error)}). Change --port.`, {
      cause: error,
    });
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close(): void {
      feed.close();
      server.close().closeAllConnections();
    },
  };
}
