// A page is one file, so that the token in its address is all that a web browser needs.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { answer } from './answers.ts';

/** The names of files in the app's folder `pages`. */
export interface PageFiles {
  html: string;
  css: string;
  js?: string;
}

const read = (name: string): string => readFileSync(join(__dirname, 'pages', name), 'utf8');

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** `alert` is markup for the page's empty alert, and so never a client's text. */
export function answerPage(
  response: ServerResponse,
  status: number,
  files: PageFiles,
  alert = '',
): void {
  const [style, script] = [read(files.css), files.js ? read(files.js) : ''];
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
  const page = read(files.html)
    .replace('role="alert"></p>', () => `role="alert">${alert}</p>`)
    .replace('<style></style>', () => `<style>${style}</style>`)
    .replace('<script></script>', () => `<script>${script}</script>`);
  answer(response, status, 'text/html; charset=utf-8', page, {
    'content-security-policy': policy.join('; '),
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  });
}
