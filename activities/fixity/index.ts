import type { Workshop } from '../workshop';

export const fixityActivities: (workshop: Workshop) => object = () => ({});
