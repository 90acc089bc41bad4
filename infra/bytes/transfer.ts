export interface Progress {
  readonly files: number;
  readonly bytes: number;
}

/** How a caller follows and stops a long operation. Both work inside a single large file too. */
export interface Transfer {
  /** The operation then rejects with the signal's reason, once it has stopped writing. */
  readonly signal?: AbortSignal;
  /** What was done since the last call. Zeros mean that work goes on which adds nothing to the count. */
  onProgress?(delta: Progress): void;
}

/** For another pass over bytes that are counted elsewhere: it only shows signs of life. */
export function uncounted(transfer: Transfer): Transfer {
  return { signal: transfer.signal, onProgress: () => transfer.onProgress?.({ files: 0, bytes: 0 }) };
}
