import { encodingExists } from 'iconv-lite';
import { quote, toByteString } from '../checksums/lines';
import { error, type Problem } from '../problem';
import { splitLines, wideEncodingOf } from '../text/decode';
import { DECLARATION } from './layout';

const VERSIONS = ['0.93', '0.94', '0.95', '0.96', '0.97', '1.0'];
const MAX_BYTES = 1024;

export interface Declaration {
  /** Version 1.0, RFC 8493, is stricter than the drafts before it. */
  readonly rules: 'rfc' | 'draft';
  /** The tag files' encoding, if it is not one of Unicode's, which are told by their bytes. */
  readonly codePage?: string;
  readonly problems: Problem[];
}

/** Reads `bagit.txt`. Whatever is wrong with it, the rest of the bag can still be checked, by the milder rules. */
export function parseDeclaration(bytes: Uint8Array | undefined): Declaration {
  if (bytes === undefined) {
    const message = 'bagit.txt is missing: this is not a bag, or it was not copied whole. Copy it again.';
    return { rules: 'draft', problems: [error('bag-declaration-missing', message, DECLARATION)] };
  }

  const lines = splitLines(toByteString(bytes.subarray(0, MAX_BYTES)).trimEnd());
  const [, gap, version] = /^BagIt-Version([ \t]*):[ \t]*(\S+)[ \t]*$/i.exec(lines[0] ?? '') ?? [];
  const [, secondGap, encoding] = /^Tag-File-Character-Encoding([ \t]*):[ \t]*(\S+)[ \t]*$/i.exec(lines[1] ?? '') ?? [];
  const rules = version === '1.0' ? 'rfc' : 'draft';
  const known = encoding !== undefined && isCharacterSet(encoding);

  const faults = [
    (bytes[0] === 0xef || wideEncodingOf(bytes) !== undefined) && 'must be saved as UTF-8 with no byte-order mark',
    (version === undefined || encoding === undefined || lines.length > 2 || bytes.length > MAX_BYTES) &&
      'must have just two lines, such as "BagIt-Version: 1.0" and "Tag-File-Character-Encoding: UTF-8"',
    version !== undefined && !VERSIONS.includes(version) && `gives the version ${quote(version)}, not 0.93 to 1.0`,
    rules === 'rfc' && [gap, secondGap].some(Boolean) && 'must have no space before a colon',
    encoding !== undefined && !known && `names the encoding ${quote(encoding)}, which is not known`,
  ];
  const problems = faults
    .filter((fault) => fault !== false)
    .map((fault) => error('bag-declaration-invalid', `bagit.txt ${fault}.`, DECLARATION));
  return { rules, problems, ...(known && !/^(utf|ucs)/i.test(encoding) && { codePage: encoding }) };
}

// iconv-lite also answers to names that are no character set: `hex`, `base64`, its own `_sbcs`, Object's `constructor`.
function isCharacterSet(name: string): boolean {
  return /^(?!hex$|base64$|constructor$)[a-z][\w.-]*$/i.test(name) && encodingExists(name);
}
