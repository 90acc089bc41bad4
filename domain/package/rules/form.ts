import { HEADING_LINES } from '../../control-files/rows';
import { LINE_END } from '../../control-files/vocabulary';
import type { Subject } from './subject';

/** Checks a control file's line ends and its heading, and gives the lines below that. */
export function checkForm(
  { report }: Subject,
  path: string,
  bytes: Uint8Array,
  [encoding, comment]: readonly [firstLine: string, startOfSecond: string],
): string[] {
  const fault = (text: string): void => report.error('control-file-form', `${path} ${text}.`, path);
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
  const lines = text.split(/\r?\n/);
  const [first, second = ''] = lines;
  if (/(?<!\r)\n|\r(?!\n)/.test(text) || !text.endsWith(LINE_END)) fault('has a line that does not end in CRLF');
  if (first !== encoding) fault(`does not start with the line "${encoding}"`);
  if (!second.startsWith(comment) || !/^\S/.test(second.slice(comment.length)))
    fault('does not say in its second line what it is');
  return lines.slice(HEADING_LINES, -1);
}
