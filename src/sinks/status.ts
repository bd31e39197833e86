import { toError, warn } from '../core/check.js';

/** News from a sink. */
export interface SinkStatus {
  /**
   * Of a device: `opening`, `open`, `lost` (being reopened), `failed` (has not opened yet) or `closed`.
   * `rejected`: a stream failed or sent bad levels, and the sink carries on.
   */
  readonly state: 'opening' | 'open' | 'lost' | 'failed' | 'closed' | 'rejected';
  /** The driver's name. Absent for `rejected`. */
  readonly device?: string;
  /** The cause of `lost`, `failed` or `rejected`; on `closed`, why the last look or the close did not get through. */
  readonly error?: Error;
}

/** Counts since a sink opened, summed over its drivers. */
export interface SinkStats {
  /** Writes made, keep-alives included. */
  readonly written: number;
  /** In-between frames replaced by a newer one before they could be written. */
  readonly skipped: number;
  /** End states that waited over `maxLag`, and lost their claim to a write of their own. */
  readonly folded: number;
  /** Milliseconds that the oldest thing in the latest write had waited, on the slowest driver. */
  readonly lag: number;
}

export function rejection(thrown: unknown): SinkStatus {
  return { state: 'rejected', error: toError(thrown) };
}

/** What happens to bad news that nobody listens for. */
export function warnOfFault({ error }: SinkStatus): void {
  if (error) warn(error.message);
}

/** Calls a user's listener. One that throws must not stop the sink in the middle of a step. */
export function tell(listener: (status: SinkStatus) => void, status: SinkStatus): void {
  try {
    listener(status);
  } catch (thrown) {
    warnOfFault(rejection(thrown));
  }
}
