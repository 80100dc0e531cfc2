// How fast one frame may send each thing to the main process. docs/architecture.md lists these.
import type { Pace } from '../common/throttle.ts';

export const LIMITS = {
  title: { burst: 10, intervalMs: 100 },
  bridge: { burst: 1000, intervalMs: 5 },
  pdfBlobs: { burst: 10, intervalMs: 500 },
  print: { burst: 10, intervalMs: 500 },
  dialogs: { burst: 20, intervalMs: 100 },
  hbbtvQueries: { burst: 200, intervalMs: 10 },
  fieldReports: { burst: 20, intervalMs: 16 },
  fieldChanges: { burst: 20, intervalMs: 100 },
  videoQuestions: { burst: 50, intervalMs: 20 },
  videoStarts: { burst: 20, intervalMs: 100 },
  videoControls: { burst: 20, intervalMs: 50 },
} satisfies Record<string, Pace>;

/** A bridge message counts as one more for every this many bytes. */
export const BRIDGE_BYTES_PER_MESSAGE = 8192;
