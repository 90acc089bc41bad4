import { shippedFile } from '../../installation';
import { toolbox } from '../../toolbox/toolbox';
import type { Command } from './run-program';

/** Runs a script of ours, named by its path in the repository, in the toolbox. It can import `json_lines`. */
export async function pythonScript(group: 'core' | 'media', path: string, basePython?: string): Promise<Command> {
  const { python } = await toolbox(group, basePython);
  return {
    program: python,
    args: ['-X', 'utf8', shippedFile(path)],
    env: {
      PYTHONPATH: shippedFile('infra/tools/process'),
      // NumPy would start a thread for each core, for linear algebra that no script does.
      OPENBLAS_NUM_THREADS: '1',
    },
  };
}
