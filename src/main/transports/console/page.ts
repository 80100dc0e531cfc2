// GET /.
import type { ServerResponse } from 'node:http';
import { answerPage } from '../../../common/http/page.ts';

export function answerConsole(response: ServerResponse): void {
  answerPage(response, 200, { html: 'console.html', css: 'console.css', js: 'console.js' });
}

export function askForToken(response: ServerResponse): void {
  answerPage(response, 401, { html: 'console-token.html', css: 'console.css' });
}
