import { KEY_GROUPS } from './key-codes.ts';

const BITS = {
  RED: 0x1,
  GREEN: 0x2,
  YELLOW: 0x4,
  BLUE: 0x8,
  NAVIGATION: 0x10,
  VCR: 0x20,
  SCROLL: 0x40,
  INFO: 0x80,
  NUMERIC: 0x100,
  ALPHA: 0x200,
  OTHER: 0x400,
} satisfies Record<keyof typeof KEY_GROUPS, number>;

const EVERY_GROUP = 0x7ff;
const MAX_OTHER_KEYS = 256;

function bitOf(keyCode: number, key: string): number {
  const name = (Object.keys(BITS) as (keyof typeof BITS)[]).find((group) =>
    Object.values<number>(KEY_GROUPS[group]).includes(keyCode),
  );
  return BITS[name ?? (key.length === 1 ? 'ALPHA' : 'OTHER')];
}

/** The keys that an application has asked for. */
export class Keyset {
  readonly maximumValue = EVERY_GROUP;
  readonly maximumOtherKeys = Object.values(KEY_GROUPS.OTHER);

  /** Undefined until the application asks. */
  #value?: number;
  #otherKeys: number[] = [];
  readonly #onNavigation: (hasNavigation: boolean) => void;

  constructor(onNavigation: (hasNavigation: boolean) => void) {
    this.#onNavigation = onNavigation;
    Object.assign(this, BITS);
  }

  get value(): number {
    return this.#value ?? 0;
  }

  /** Applications from before HbbTV 1.0 assign it. */
  set value(value: unknown) {
    this.setValue(value);
  }

  get otherKeys(): number[] {
    return [...this.#otherKeys];
  }

  get hasNavigation(): boolean {
    return (this.value & BITS.NAVIGATION) !== 0;
  }

  setValue(value: unknown, otherKeys?: unknown): number {
    const { hasNavigation } = this;
    this.#value = Number(value) & EVERY_GROUP;
    this.#otherKeys = Array.isArray(otherKeys)
      ? otherKeys.slice(0, MAX_OTHER_KEYS).map(Number)
      : [];
    if (hasNavigation !== this.hasNavigation) this.#onNavigation(this.hasNavigation);
    return this.#value;
  }

  /** An application that has not asked for any keys gets them all, as an ordinary page does. */
  admits(keyCode: number, key: string): boolean {
    if (this.#value === undefined || this.#otherKeys.includes(keyCode)) return true;
    const bit = bitOf(keyCode, key);
    return (this.#value & bit) !== 0 && (bit !== BITS.OTHER || this.#otherKeys.length === 0);
  }
}
