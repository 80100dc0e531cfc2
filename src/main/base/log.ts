import { escapeControls, withoutCredentials } from '../../common/text.ts';

export const LOG_LEVELS = ['error', 'warning', 'info', 'debug'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

interface Settings {
  level: LogLevel;
  format: 'text' | 'json';
}

const MAX_MESSAGE_LENGTH = 2000;

let settings: Settings = { level: 'warning', format: 'text' };

export function configureLog(given: Settings): void {
  settings = given;
}

export const isLogged = (level: LogLevel): boolean =>
  LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(settings.level);

/** Cuts each URL down to its scheme and host: the rest may hold a password or a token. */
export const withoutSecrets = (text: string): string =>
  text
    .replace(/\b\w+:\/\/[^\s/?#]*/g, withoutCredentials)
    .replace(/\b((?:https?|wss?):\/\/[^\s/?#"']*)[^\s"']*/gi, '$1');

/** Writes exactly one line to the standard error, whatever the message holds. */
export function log(given: string, level: LogLevel = 'warning'): void {
  if (!isLogged(level)) return;
  const message = escapeControls(withoutSecrets(given).slice(0, MAX_MESSAGE_LENGTH));
  const line =
    settings.format === 'json'
      ? JSON.stringify({ time: new Date().toISOString(), level, source: 'mullion', message })
      : `mullion: ${level}: ${message}`;
  process.stderr.write(`${line}\n`);
}
