// The loader that zeromq itself depends on. Its package does not export these types.
declare module 'cmake-ts/build/loader' {
  export function loadAddon(buildFolder: string): unknown;
}
