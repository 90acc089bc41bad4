import type { Workshop } from '../workshop';

export const migrationActivities: (workshop: Workshop) => object = () => ({});
