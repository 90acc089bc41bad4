import { element, XML_DECLARATION } from '../../xml/write';
import type { Unit } from '../premis/unit';
import { type Value, valuesOf } from './values';

/** Each is named as in PREMIS 2, whose objects hold their own environments. */
const FIELDS = new Map([
  ['objectIdentifierType', 'The scheme of an object’s identifier.'],
  ['objectIdentifierValue', 'The identifier of the package, or of one of its files.'],
  ['creatingApplicationName', 'The program that made a file.'],
  ['creatingApplicationVersion', 'The version of that program.'],
  ['dateCreatedByApplication', 'When that program made the file.'],
  ['contentLocationType', 'How a location is to be read.'],
  ['contentLocationValue', 'Where a file lies in its package.'],
  ['storageMedium', 'A medium that holds a copy of the package.'],
  ['environmentNote', 'A remark on what a file needs in order to be used.'],
  ['swName', 'A program that a file needs.'],
  ['swVersion', 'The version of that program.'],
  ['swType', 'What kind of program it is.'],
  ['hwName', 'A device that a file needs.'],
  ['hwType', 'What kind of device it is.'],
  ['eventIdentifierType', 'The scheme of an event’s identifier.'],
  ['eventIdentifierValue', 'The identifier of an event in the package’s history.'],
  ['eventType', 'What happened.'],
  ['eventDateTime', 'When it happened.'],
  ['agentIdentifierType', 'The scheme of an agent’s identifier.'],
  ['agentIdentifierValue', 'The identifier of a person, body or program that took part.'],
  ['rightsStatementIdentifierType', 'The scheme of a rights statement’s identifier.'],
  ['rightsStatementIdentifierValue', 'The identifier of a rights statement.'],
  ['rightsBasis', 'What the rights rest on: copyright, a licence, a statute or another basis.'],
]);

export const REGISTRY_NAME = 'premis-types.xml';

/** DSpace has no nesting. Values keep their order, so the nth type and time are those of the nth event. */
export function premisValuesOf({ name, value, parts }: Unit): Value[] {
  return FIELDS.has(name) ? valuesOf(name, [value]) : parts.flatMap(premisValuesOf);
}

/** What `dspace registry-loader -metadata` takes. */
export function registry(): string {
  const line = (name: string, children: Readonly<Record<string, string>>): string => {
    const content = Object.entries(children).map(([child, text]) => element(child, {}, text));
    return `  ${element(name, {}, content).markup}\n`;
  };
  return [
    `${XML_DECLARATION}<dspace-dc-types>\n`,
    line('dspace-header', { title: 'PREMIS fields of items exported from Legajo' }),
    line('dc-schema', { name: 'premis', namespace: 'info:lc/xmlns/premis-v2' }),
    ...[...FIELDS].map(([name, note]) => line('dc-type', { schema: 'premis', element: name, scope_note: note })),
    '</dspace-dc-types>\n',
  ].join('');
}
