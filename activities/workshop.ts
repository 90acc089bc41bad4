import type { Archive } from '../infra/archive/archive';
import type { Converter } from '../infra/tools/convert/converter';
import type { Examiner } from '../infra/tools/examiner';

/** What one worker's activities work with. */
export interface Workshop {
  readonly archive: Archive;
  /** The task queue that only the workers on this staging folder listen to. */
  readonly ownQueue: string;
  readonly examiner: Examiner;
  readonly converter: Converter;
}
