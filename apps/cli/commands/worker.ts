import type { Definition } from '../call';
import { withEngine } from '../session';
import { standBy } from '../stand-by';

export const define: Definition = (command, call) => {
  command.action(() => withEngine(call, (context, attendant) => standBy(context, attendant, call)));
};
