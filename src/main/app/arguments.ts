/**
 * The arguments of bin/mullion, which passes them in the environment to keep a password out of the
 * list of processes. They are removed there, so that no program that is started from here has them.
 */
export function takeArguments(): string[] | undefined {
  const take = (name: string): string | undefined => {
    const value = process.env[name];
    Reflect.deleteProperty(process.env, name);
    return value;
  };
  const count = take('MULLION_ARGC');
  if (count === undefined) return;
  return Array.from({ length: Number(count) }, (_, index) => take(`MULLION_ARGV_${index}`) ?? '');
}
