import type { ProgramPlacement } from '../scene/programs.ts';
import type { Config } from '../settings.ts';

function matches(pattern: string, appId: string): boolean {
  return pattern.endsWith('*') ? appId.startsWith(pattern.slice(0, -1)) : appId === pattern;
}

/** The first rule that matches the app id. */
export function ruleFor(
  { rules }: Config['programs'],
  appId: string,
): ProgramPlacement | undefined {
  return rules.find((rule) => matches(rule.app_id, appId));
}
