import { BadInput } from '../../failures';
import { identifierIn } from '../../package/identifiers';
import { isObjectPath, PAYLOAD } from '../../package/layout';
import type { ByteStream } from '../../package/open-file';
import type { Subject } from '../../package/rules/subject';
import { type MetsElement, partsOf } from '../read/parts';
import { dataOf, isSupplied, sectionsOf } from '../read/sections';
import type { Context, Rule } from './rule';

/** Both lines are included. */
export type LineRange = readonly [first: number, last: number];

/** Reads the METS once. If it is well-formed, gives the lines that hold nothing but supplied records. */
export async function applyRules(
  subject: Subject,
  chunks: ByteStream,
  rulesOf: (context: Context) => Rule[],
): Promise<LineRange[] | undefined> {
  const rules = rulesOf(contextOf(subject));
  const suppliedLines: LineRange[] = [];
  try {
    for await (const parts of partsOf(subject.metsPath, chunks)) {
      for (const part of parts) {
        for (const rule of rules) rule.see(part);
        suppliedLines.push(...suppliedLinesIn(part));
      }
    }
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
    subject.report.error(thrown.code, thrown.message, subject.metsPath);
    return undefined;
  }
  for (const rule of rules) rule.end?.();
  return suppliedLines;
}

function contextOf(subject: Subject): Context {
  const { metsPath, payload, report } = subject;
  const objects = new Map<string, string>();
  for (const path of payload.keys()) {
    if (isObjectPath(path)) objects.set(identifierIn(path) ?? path, path.slice(PAYLOAD.length + 1));
  }
  return {
    ...subject,
    objects,
    ledger: { descriptions: [], sections: new Map(), rights: new Set(), sources: new Map(), files: new Map() },
    fault(code, text, at, severity = 'error') {
      const message = `${metsPath}${at ? `, at line ${at.line},` : ''} ${text}.`;
      report.add({ code, severity, path: metsPath, message });
    },
  };
}

function suppliedLinesIn(part: MetsElement): LineRange[] {
  return (part.name === 'amdSec' ? sectionsOf(part) : [part]).filter(isSupplied).flatMap((section) => {
    const data = dataOf(section);
    return data && data.lastLine - data.line > 1 ? [[data.line + 1, data.lastLine - 1] as const] : [];
  });
}
