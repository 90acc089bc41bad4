import { stat } from 'node:fs/promises';
import { UsageError } from '../../../domain/failures';
import { isError } from '../../../domain/problem';
import { oneLine } from '../../../domain/wording';
import { loadSettings } from '../../../infra/home/settings';
import { validateFolder } from '../../../infra/packages/validate';
import type { Definition } from '../call';
import { problemLines } from '../layout';

export const define: Definition = (command, call) => {
  command.argument('<path>', 'the folder of a bag').action(async (path: string) => {
    if (!(await stat(path).catch(() => undefined)))
      throw new UsageError('no-such-path', `${path} does not exist. Give the folder of a bag.`);
    const { schemas } = loadSettings(call.home, process.env);
    const { isPackage, schemaCheck, ...found } = await validateFolder(path, { schemas, signal: call.signal });
    const problems = found.problems.map(({ code, severity, path, message }) => ({ code, severity, path, message }));
    const valid = !problems.some(isError);
    const lines = (): string[] => [
      ...problemLines(problems),
      ...(isPackage && schemaCheck === 'not performed'
        ? ['The METS was not checked against its XML schemas: see the "schemas" setting.']
        : []),
      `${oneLine(path)} is ${valid ? '' : 'not '}a valid ${isPackage ? 'package' : 'bag'}.`,
    ];
    call.answer({ valid, problems, isPackage, schemaCheck }, lines, { allIsWell: valid });
  });
};
