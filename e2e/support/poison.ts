/**
 * A script that replaces every global, and every method and accessor of every interface, with a
 * function that throws. `misuses` names those that were called.
 */
export const POISON = `let misuses = '';
(() => {
  const { ownKeys, defineProperty, getOwnPropertyDescriptor, getPrototypeOf } = Reflect;
  const owners = new Map([[window, 'window']]);
  const add = (owner, label) => Object(owner) === owner && !owners.has(owner) && owners.set(owner, label);
  for (const name of Object.getOwnPropertyNames(window)) {
    const { value } = getOwnPropertyDescriptor(window, name);
    if (name === 'mullion' || value === window) continue;
    add(value, name);
    add(value?.prototype, name + '.prototype');
  }
  for (const sample of [[].values(), new Map().keys(), new Set().keys(), ''[Symbol.iterator]()])
    add(getPrototypeOf(sample), String(sample));

  const changes = [];
  const replace = (owner, key, label, isAccessor) => {
    const trap = function () { misuses += label + ' '; throw label; };
    const descriptor = isAccessor ? { get: trap, set: trap } : { value: trap };
    changes.push({ owner, key, descriptor: { __proto__: null, ...descriptor } });
  };
  for (const [owner, label] of owners) {
    for (const key of ownKeys(owner)) {
      const { get, value } = getOwnPropertyDescriptor(owner, key);
      const isReplaced = get || typeof value === 'function' || owner === window;
      if (isReplaced && key !== 'prototype') replace(owner, key, label + '.' + String(key), get);
    }
  }
  // The browser looks for these in descriptors, proxy handlers, options and short arrays.
  for (const key of 'get set value writable has apply bubbles capture ports 0 1'.split(' '))
    replace(Object.prototype, key, 'Object.prototype.' + key, true);
  for (let at = 0; at < changes.length; at++)
    defineProperty(changes[at].owner, changes[at].key, changes[at].descriptor);
})();`;
