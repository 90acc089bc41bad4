import type { Workshop } from '../workshop';

export const revisionActivities: (workshop: Workshop) => object = () => ({});

export const stagedRevisionActivities: (workshop: Workshop) => object = () => ({});
