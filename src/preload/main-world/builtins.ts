// This folder runs in the page's own world, where the page can replace any global or prototype. So
// it uses only what this file has taken before the page's first script. ESLint enforces that.

export const ownWindow = window;
export const {
  apply,
  construct,
  get,
  has,
  set,
  deleteProperty,
  getOwnPropertyDescriptor,
  setPrototypeOf,
} = Reflect;
export const { freeze } = Object;
export const stringify: (value: unknown) => string | undefined = JSON.stringify;
export const { Event, EventTarget, Promise, RangeError, TypeError, WeakMap } = window;
export const { iterator } = Symbol;
export const globalEval: (script: string) => unknown = eval;

// The last argument of each has `__proto__: null`, which TypeScript's own types do not allow for.
export const defineProperty: (owner: object, name: PropertyKey, descriptor: object) => boolean =
  Reflect.defineProperty;
export const Proxy: new <Target extends object>(target: Target, traps: object) => Target =
  window.Proxy;
export const MessageEvent: new (type: string, fields: object) => Event = window.MessageEvent;

/* eslint-disable @typescript-eslint/unbound-method -- these are called with `apply` */
export const { forEach, indexOf, values } = Array.prototype;
export const { get: weakGet, set: weakSet } = WeakMap.prototype;
export const { isPrototypeOf } = Object.prototype;
export const { now } = Performance.prototype;
export const { then } = Promise.prototype;
export const { concat, startsWith, toLowerCase } = String.prototype;
export const { addEventListener, dispatchEvent } = EventTarget.prototype;
export const { appendChild, removeChild } = Node.prototype;
export const { createElementNS, hasFocus } = Document.prototype;
export const { requestAnimationFrame } = window;
