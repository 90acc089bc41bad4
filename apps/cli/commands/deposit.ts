import type { Definition } from '../call';

export const define: Definition = () => undefined;
