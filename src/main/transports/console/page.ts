// GET /. The page is one file, so that the token in its address is all that a web browser needs.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { answer } from './answers.ts';

const HTML = 'text/html; charset=utf-8';

const read = (name: string): string => readFileSync(join(__dirname, 'pages', name), 'utf8');

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

function answerPage(response: ServerResponse, status: number, name: string, script = ''): void {
  const style = read('console.css');
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "connect-src 'self'",
    'img-src data:',
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  const page = read(name)
    .replace('<style></style>', () => `<style>${style}</style>`)
    .replace('<script></script>', () => `<script>${script}</script>`);
  answer(response, status, HTML, page, {
    'content-security-policy': policy.join('; '),
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  });
}

export function answerConsole(response: ServerResponse): void {
  answerPage(response, 200, 'console.html', read('console.js'));
}

export function askForToken(response: ServerResponse): void {
  answerPage(response, 401, 'console-token.html');
}
