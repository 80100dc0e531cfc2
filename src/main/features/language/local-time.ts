import { canonicalZone } from './tags.ts';

/** The main process's own time zone, which `Date` and the programs that it starts go by. */
export class LocalTime {
  private system?: { variable?: string; zone: string };

  /** Takes an empty name for the system's zone. Returns the name that Chromium has for the zone. */
  set(zone: string): string {
    // A rule such as TZ=CET-1CEST has no name.
    this.system ??= { variable: process.env.TZ, zone: this.nameOfOwn() };
    const variable = zone === '' ? this.system.variable : canonicalZone(zone);
    if (variable === undefined) delete process.env.TZ;
    else process.env.TZ = variable;
    return zone === '' ? this.system.zone : canonicalZone(zone);
  }

  private nameOfOwn(): string {
    try {
      const name = canonicalZone() as string | undefined;
      return name && /^[a-z]/i.test(name) ? canonicalZone(name) : '';
    } catch {
      return '';
    }
  }
}
