import type { EventsChange } from '../../../domain/revision/change';
import type { Kind } from '.';

export const takeInEvents: Kind<EventsChange> = (_job, _earlier, { reason }) =>
  Promise.resolve({ summary: `Later events taken into the METS: ${reason}` });
