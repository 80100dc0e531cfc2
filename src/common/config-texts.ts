// The texts that a fleet lays over its boxes' files. docs/fleet-configuration.md has the rules.

export const MAX_TEXT_BYTES = 256 * 1024;

export const URL_SOURCE = 'url';
export const BOX_SOURCE = 'box';
export const groupSource = (name: string): string => `group/${name}`;

/** These sections say who may command the box, so only its own file and flags set them. */
export const BOX_SECTIONS = ['config', 'console', 'fleet', 'rpc'];

/** For smol-toml. */
export const TOML_LIMITS = { unsafeKeyBehaviour: 'throw', maxDepth: 16 } as const;

/** The start of what `sha256sum` prints. Every start reads this file, so crypto is loaded on use. */
export const hashOf = (text: Uint8Array | string): string =>
  process
    .getBuiltinModule('node:crypto')
    .createHash('sha256')
    .update(text)
    .digest('hex')
    .slice(0, 12);
