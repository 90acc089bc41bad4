import { error, hold, type Problem, warning } from '../problem';
import { DAY_MS } from '../schedules/quantities';
import type { Characterisation, Examination, Identification, Validation, VirusScan } from './examination';

interface ExaminedFile {
  readonly path: string;
  readonly isMaster: boolean;
}

interface ScanPolicy {
  readonly scanRequired: boolean;
  readonly now: Date;
}

/** The age at which ClamAV itself calls its signatures old. */
const OLD_SIGNATURES_MS = 7 * DAY_MS;
const QUOTED_MESSAGES = 3;

/**
 * What an examination means for the work. A problem with the scanner, rather than with the file, has no path and the
 * same message for every file, so that a work can report it once.
 */
export function findingsOf(examination: Examination, file: ExaminedFile, policy: ScanPolicy): Problem[] {
  const ofScan = scanFindings(examination.virusScan, file.path, policy);
  if (examination.virusScan.outcome === 'infected') return ofScan;
  const isDamaged = examination.validation.outcome === 'not well-formed';
  return [
    ...ofScan,
    ...identificationFindings(examination.identification, file.path),
    ...validationFindings(examination.validation, file),
    ...(isDamaged ? [] : characterisationFindings(examination.characterisation, file.path)),
  ];
}

function scanFindings(scan: VirusScan, path: string, { scanRequired, now }: ScanPolicy): Problem[] {
  switch (scan.outcome) {
    case 'infected':
      return [error('infected', `The virus scanner found ${scan.signature}. Ask for a clean copy of the file.`, path)];
    case 'not performed': {
      const message = `Not checked for viruses: ${scan.reason}.`;
      return [
        (scanRequired ? hold : warning)('not-scanned', message, scan.cause === 'installation' ? undefined : path),
      ];
    }
    case 'clean': {
      const date = scan.signatureDate;
      if (date === undefined || now.getTime() - Date.parse(date) <= OLD_SIGNATURES_MS) return [];
      return [warning('old-signatures', `The virus signatures date from ${date}. Update them with freshclam.`)];
    }
  }
}

function identificationFindings(identification: Identification, path: string): Problem[] {
  switch (identification.outcome) {
    case 'not performed':
      return [warning('unknown-format', `The format could not be identified: ${identification.reason}.`, path)];
    case 'unknown':
      return [warning('unknown-format', 'The format is not one that PRONOM knows, or the file is damaged.', path)];
    case 'identified': {
      if (!identification.extensionMismatch) return [];
      const [{ name, puid }] = identification.matches;
      return [warning('wrong-extension', `The extension does not fit the content, which is ${name} (${puid}).`, path)];
    }
  }
}

function validationFindings(validation: Validation, { path, isMaster }: ExaminedFile): Problem[] {
  switch (validation.outcome) {
    case 'valid':
      return [];
    case 'not performed':
      if (validation.cause !== 'tool failure') return [];
      return [warning('not-validated', `The file could not be validated: ${validation.reason}.`, path)];
    case 'not valid':
      return [warning('not-valid', `The file breaks a rule of its format${quoted(validation.messages)}.`, path)];
    case 'not well-formed': {
      const damage = `The file is damaged${quoted(validation.messages)}.`;
      if (!isMaster) return [warning('not-well-formed', damage, path)];
      return [hold('not-well-formed', `${damage} Replace it with a sound copy, or accept it with a reason.`, path)];
    }
  }
}

function characterisationFindings(characterisation: Characterisation, path: string): Problem[] {
  if (characterisation.outcome === 'extracted') return [];
  if (characterisation.outcome === 'not performed' && characterisation.cause !== 'tool failure') return [];
  return [warning('not-characterised', `No technical metadata could be read: ${characterisation.reason}.`, path)];
}

function quoted(messages: readonly string[]): string {
  if (messages.length === 0) return '';
  const more = messages.length > QUOTED_MESSAGES ? `; and ${messages.length - QUOTED_MESSAGES} more` : '';
  return ` (${messages.slice(0, QUOTED_MESSAGES).join('; ')}${more})`;
}
