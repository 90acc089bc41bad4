import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { Outage, UsageError } from '../../../domain/failures';
import type { LineRange } from '../../../domain/mets/rules';
import { error, type Problem, warning } from '../../../domain/problem';
import { pythonScript } from '../process/python-script';
import { ScriptHost } from '../process/script-host';
import { timeLimitFor } from '../process/time-limit';

const SCHEMA = 'aip.xsd';
const CATALOGUE = 'catalog.xml';

const Errors = z.array(z.object({ line: z.number(), message: z.string() }));
const Reply = z.discriminatedUnion('outcome', [
  z.object({ outcome: z.literal('checked'), own: Errors, supplied: Errors }),
  z.object({ outcome: z.literal('no schema'), reason: z.string() }),
]);

/** By folder of schemas, since libxml2 reads its catalogue once. An idle script ends by itself, or with Legajo. */
const hosts = new Map<string, ScriptHost>();

/** Validates a package's METS against the XSDs in `schemas`. An error inside a supplied record only warns. */
export async function checkSchemas(
  schemas: string,
  mets: { readonly folder: string; readonly path: string; readonly suppliedLines: readonly LineRange[] },
  signal?: AbortSignal,
): Promise<Problem[]> {
  const folder = resolve(schemas);
  const lacking = fileLackingIn(folder);
  if (lacking) throw unusable(folder, `it has no ${lacking}`);

  const { path, suppliedLines } = mets;
  const file = join(mets.folder, path);
  const limits = { timeLimitMs: timeLimitFor((await stat(file)).size), signal };
  const answer = await hostFor(folder).ask({ schema: join(folder, SCHEMA), file, suppliedLines }, Reply, limits);
  if (answer.outcome === 'failed') throw new Outage('tool-unavailable', `${path} was not checked: ${answer.reason}.`);
  if (answer.result.outcome === 'no schema') throw unusable(folder, answer.result.reason);

  const { own, supplied } = answer.result;
  return [
    ...own.map(({ line, message }) => error('mets-schema', `${path} is not valid at line ${line}: ${message}`, path)),
    ...supplied.map(({ line, message }) =>
      warning(
        'supplied-record-invalid',
        `${path} has a supplied record that is not valid, at line ${line}: ${message}`,
        path,
      ),
    ),
  ];
}

/** The first of the files that a folder of schemas must have, and has not. */
export function fileLackingIn(folder: string): string | undefined {
  return [SCHEMA, CATALOGUE].find((name) => !existsSync(join(folder, name)));
}

function hostFor(folder: string): ScriptHost {
  const host =
    hosts.get(folder) ??
    new ScriptHost({
      name: 'The schema validator',
      async command() {
        const command = await pythonScript('core', 'infra/tools/schemas/check_schemas.py');
        // As a URL, because libxml2 splits this variable at spaces.
        return { ...command, env: { ...command.env, XML_CATALOG_FILES: pathToFileURL(join(folder, CATALOGUE)).href } };
      },
    });
  hosts.set(folder, host);
  return host;
}

function unusable(folder: string, reason: string): UsageError {
  return new UsageError(
    'schemas-unusable',
    `The schemas in ${folder} cannot be used: ${reason}. Mend or remove the "schemas" setting.`,
  );
}
