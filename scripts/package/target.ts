/** The architectures that Electron is built for, by Node's names. */
export const TARGETS = {
  x64: { elfMachine: 62, debian: 'amd64', triplet: 'x86_64-linux-gnu' },
  arm64: { elfMachine: 183, debian: 'arm64', triplet: 'aarch64-linux-gnu' },
} as const;

export type Arch = keyof typeof TARGETS;

export const ARCHES = Object.keys(TARGETS) as Arch[];
