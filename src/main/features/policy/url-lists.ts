import type { Config } from './settings.ts';
import { matchesAny, parseUrlPattern, type UrlPattern } from './url-patterns.ts';

const parseAll = (texts: readonly string[]): UrlPattern[] =>
  texts.flatMap((text) => parseUrlPattern(text) ?? []);

/** Which web and WebSocket URLs may be loaded. */
export class UrlLists {
  private readonly allowed: UrlPattern[];
  private readonly denied: UrlPattern[];

  constructor({ urls, inspector }: Pick<Config, 'urls' | 'inspector'>) {
    this.allowed = parseAll(urls.allow);
    // The inspector's port is denied on any host, since any name may lead to loopback.
    this.denied = parseAll([...urls.deny, ...(inspector.port ? [`*:${inspector.port}`] : [])]);
  }

  get areEmpty(): boolean {
    return this.allowed.length + this.denied.length === 0;
  }

  blocks(text: string): boolean {
    if (this.areEmpty || !/^(http|ws)s?:/i.test(text)) return false;
    if (!URL.canParse(text)) return true;
    const url = new URL(text);
    return (
      matchesAny(this.denied, url) || (this.allowed.length > 0 && !matchesAny(this.allowed, url))
    );
  }
}
