import type { Workshop } from '../workshop';

export const replicationActivities: (workshop: Workshop) => object = () => ({});
