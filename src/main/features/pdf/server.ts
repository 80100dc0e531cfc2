// Answers the viewer's requests. Any page can make these too, so all but a PDF's bytes is public.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { PDF_DOCUMENTS, PDF_FILES } from '../../../common/pdf.ts';

/** A viewer that has not asked for its PDF by then has been left, or may run no scripts. */
const KEEP_MS = 60_000;
const FILE = /^(\w+\/)?[\w-]+\.\w+$/;

const respond = (body: ConstructorParameters<typeof Response>[0], type: string): Response =>
  new Response(body, { headers: { 'content-type': type, 'access-control-allow-origin': '*' } });
const notFound = (): Response => new Response(null, { status: 404 });

export class Server {
  private readonly held = new Map<string, { chunks: Buffer[]; drop: () => void }>();

  /** Returns the token that gets the bytes, once. */
  hold(chunks: Buffer[], onDropped: () => void): string {
    const token = crypto.randomUUID();
    const drop = (): void => {
      clearTimeout(timer);
      this.held.delete(token);
      onDropped();
    };
    const timer = setTimeout(drop, KEEP_MS);
    this.held.set(token, { chunks, drop });
    return token;
  }

  /** Removes the bytes, and returns them. */
  take(token: string): Buffer[] | undefined {
    const held = this.held.get(token);
    held?.drop();
    return held?.chunks;
  }

  async answer(url: string): Promise<Response> {
    if (url.startsWith(PDF_DOCUMENTS)) {
      const chunks = this.take(url.slice(PDF_DOCUMENTS.length));
      if (!chunks) return notFound();
      const body = new ReadableStream({
        pull(stream) {
          if (chunks.length > 0) stream.enqueue(chunks.shift());
          else stream.close();
        },
      });
      return respond(body, 'application/octet-stream');
    }
    const [name = ''] = url.slice(PDF_FILES.length).split('?');
    if (!url.startsWith(PDF_FILES) || !FILE.test(name)) return notFound();
    const type = name.endsWith('.js') ? 'text/javascript' : 'application/octet-stream';
    return readFile(join(__dirname, 'pdf', `${name}.gz`))
      .then(promisify(gunzip))
      .then((file) => respond(file, type), notFound);
  }
}
