/** What every call answers. In C these are `enum WBRETURNCODES`, each prefixed `WB_API_`. */
export const Code = {
  INF_NOT_FINALIZED: 2,
  INF_IGNORED: 1,
  SUCCESS: 0,
  ERR_SYSTEM_ERROR: -1,
  ERR_LOW_ON_MEMORY: -2,
  ERR_NULL_POINTER: -3,
  ERR_VALUE_OUTOFRANGE: -10,
  ERR_INVALID_ID: -11,
  ERR_INVALID_OPACITY: -12,
  ERR_INVALID_COORDINATES: -13,
  ERR_INVALID_HEIGHT: -14,
  ERR_INVALID_WIDTH: -15,
  ERR_INVALID_URL: -16,
  ERR_INVALID_KEY: -17,
  ERR_INVALID_TYPE: -18,
  ERR_COULD_NOT_DELETE_USERDATA: -21,
} as const;

export function codeName(code: number): string {
  return Object.entries(Code).find(([, value]) => value === code)?.[0] ?? `code ${code}`;
}

/** A call that failed, with its negative code. */
export class MullionError extends Error {
  override readonly name: string = 'MullionError';

  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}
