import type { Bulletin } from '../../../domain/alerts/message';

/** A way for alerts to reach a person. */
export interface Channel {
  /** Stable: each alert remembers the channels that it has gone out by. */
  readonly name: string;
  /** Resolves once the other side has taken the bulletin. What it throws holds no secret. */
  send(bulletin: Bulletin, signal: AbortSignal): Promise<void>;
}
