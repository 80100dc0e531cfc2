/**
 * The environment for a program that may need the system's D-Bus, for Avahi or for sound. The
 * supervisor hides that bus from the browser, and passes its address on under another name.
 */
export function helperEnvironment(): NodeJS.ProcessEnv {
  const { MULLION_SYSTEM_BUS: address = '', ...env } = process.env;
  // Without the variable, a program takes the usual socket.
  return { ...env, DBUS_SYSTEM_BUS_ADDRESS: address || undefined };
}
