import { dirname } from 'node:path';
import { type Document, isMap, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { messageOf, UsageError } from '../../domain/failures';
import { decodeText } from '../../domain/text/decode';
import { settingsSchema, type Written } from './settings-schema';

const MAX_KIB = 64;

/** Every fault is named, with its line. No value is repeated in a message, because one of them may be a password. */
export function parseSettingsFile(bytes: Uint8Array, file: string): Written {
  const refusal = (...faults: string[]): UsageError =>
    new UsageError('bad-settings', faults.map((fault) => `${file}${fault}`).join('\n'));
  if (bytes.length > MAX_KIB * 1024) throw refusal(`: it may take ${MAX_KIB} KiB at most. Is this the right file?`);

  const { text, encoding, guessed } = decodeText(bytes);
  // A line or two is too little to tell other code pages apart, and a misread name would go into every package.
  if (guessed && encoding !== 'windows-1252') {
    throw refusal(': it is not in UTF-8, and its encoding cannot be told for sure. Save it as UTF-8.');
  }

  const lines = new LineCounter();
  // Text that is copied from a web page often has no-break spaces where YAML needs plain ones.
  const source = text.replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  // The failsafe schema leaves every value as text, so an institution named 1984 or No keeps its name.
  const document = parseDocument(source, { schema: 'failsafe', lineCounter: lines, prettyErrors: false });
  const [fault] = document.errors;
  if (fault) {
    const advice = 'Give each setting once, indent with spaces, and put quotes around text that holds ": ".';
    throw refusal(`, line ${lines.linePos(fault.pos[0]).line}: this is not valid YAML (${fault.message}). ${advice}`);
  }
  dropEmptySettings(document);

  let content: unknown;
  try {
    content = document.toJS();
  } catch (thrown) {
    throw refusal(`: an alias cannot be followed (${messageOf(thrown)}). Write its value out in full.`);
  }
  const parsed = settingsSchema(dirname(file)).safeParse(content || {});
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.flatMap(faultsOf);
  throw refusal(...faults.map(({ path, cause }) => `, line ${lines.linePos(offsetOf(path, document)).line}: ${cause}`));
}

/** `antivirus:` with all its lines commented out says nothing, and neither does `schemas: null`. */
function dropEmptySettings(document: Document): void {
  visit(document, {
    Pair(_, { value }) {
      const nothing = isScalar(value) && value.type === 'PLAIN' ? /^(|~|null)$/i : /^\s*$/;
      return isScalar(value) && nothing.test(String(value.value)) ? visit.REMOVE : undefined;
    },
  });
}

function faultsOf(issue: z.core.$ZodIssue): { path: string[]; cause: string }[] {
  const path = issue.path.map(String);
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({
      path: [...path, key],
      cause: `there is no setting "${[...path, key].join('.')}". ${issue.message}`,
    }));
  }
  const subject = path.length === 0 ? 'this is not a list of settings' : `"${path.join('.')}" is wrong`;
  return [{ path, cause: `${subject}. ${issue.message}` }];
}

function offsetOf(path: readonly string[], document: Document): number {
  const section = document.getIn(path.slice(0, -1), true);
  const keys = isMap(section) ? section.items.map(({ key }) => key).filter(isScalar) : [];
  return keys.find((key) => key.value === path.at(-1))?.range?.[0] ?? document.contents?.range?.[0] ?? 0;
}
