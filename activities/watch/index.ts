import type { Workshop } from '../workshop';

export const watchActivities: (workshop: Workshop) => object = () => ({});
