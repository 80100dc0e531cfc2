import { canPlay } from './terminal.ts';

const AvError = { UNSUPPORTED: 0, NO_CONNECTION: 1, UNIDENTIFIED: 2, CORRUPT: 4, UNAVAILABLE: 5 };
export const { UNIDENTIFIED } = AvError;

const PROBE_MS = 10_000;

/** A media element does not say why a source could not be opened, so the server is asked. */
export async function explainFailure(
  { error }: HTMLMediaElement,
  url: string,
  type: string,
): Promise<number> {
  if (error?.code === MediaError.MEDIA_ERR_NETWORK) return AvError.NO_CONNECTION;
  if (error?.code === MediaError.MEDIA_ERR_DECODE) return AvError.CORRUPT;
  if (!canPlay(type)) return AvError.UNSUPPORTED;
  if (!/^https?:/.test(url)) return AvError.UNIDENTIFIED;
  try {
    const signal = AbortSignal.timeout(PROBE_MS);
    const { ok, status } = await fetch(url, { method: 'HEAD', mode: 'no-cors', signal });
    if (ok) return AvError.CORRUPT;
    // Another origin's status is hidden.
    return status === 0 ? AvError.UNIDENTIFIED : AvError.UNAVAILABLE;
  } catch {
    return AvError.NO_CONNECTION;
  }
}
