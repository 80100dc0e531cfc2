// GET /: the console, or the form that asks for its token.
import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import { answer } from '../../../common/http/answers.ts';
import type { Guard } from '../../../common/http/guard.ts';
import { answerPage } from '../../../common/http/page.ts';
import { tokensIn } from './entered-token.ts';

const CONSOLE = { html: 'console.html', css: 'console.css', js: 'console.js' };
const FORM = { html: 'console-token.html', css: 'console.css' };

function faultOf(guard: Guard, entered: string): string {
  if (tokensIn(entered).some((token) => guard.accessOf({}, token) === 'read'))
    return 'That is the wrong token: console.read_token does not open this page.';
  if (/^\s*https?:\/\//.test(entered) && !entered.includes('token='))
    return 'That is wrong: the address has no token in it. Enter console.token.';
  return 'That token is wrong.';
}

export function answerConsole(
  response: ServerResponse,
  guard: Guard,
  headers: IncomingHttpHeaders,
  entered: string | null,
): void {
  const meant = tokensIn(entered ?? '').find((token) => guard.accessOf({}, token) === 'all');
  if (guard.accessOf(headers, entered) === 'all') answerPage(response, 200, CONSOLE);
  // The page reads the token from its address.
  else if (meant)
    answer(response, 303, 'text/plain', '', { location: `?token=${encodeURIComponent(meant)}` });
  else answerPage(response, 401, FORM, entered === null ? '' : faultOf(guard, entered));
}
