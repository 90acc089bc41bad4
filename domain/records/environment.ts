import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { BadInput } from '../failures';
import { fold } from '../naming/clean';
import { type Agent, agentOf } from '../premis/agent';
import { CHARACTERISTICS, LAYERS, type Software } from '../premis/environment';
import { instantOf } from '../premis/supplied/inherited';
import { decodeText } from '../text/decode';
import { asTitle, type Contents } from './contents';

const MAX_BYTES = 65_536;
const WORK_KEYS = ['artist', 'collective', 'created', 'tested', ...LAYERS];
const SOFTWARE_KEYS = ['name', 'version', 'origin', 'note', 'download', 'characteristic'];
const SPELLINGS = new Map([
  ['virtualizer', 'virtualiser'],
  ['os', 'operating system'],
]);

/** An interactive work's `environment.yaml`. Every value is text, so version 3.10 does not become 3.1. */
export function readEnvironment(bytes: Uint8Array): Contents {
  if (bytes.length > MAX_BYTES) throw refusal(`It is too large: an environment may take ${MAX_BYTES / 1024} KiB.`);
  const yaml = new Reader(bytes);
  const fields = yaml.fields(yaml.top, WORK_KEYS);
  const tested = yaml.date(fields.get('tested'), /^\d{4}-\d\d-\d\d$/, '2024-05-31');
  const created = yaml.date(fields.get('created'), /^\d{4}(-\d\d){0,2}$/, '1998, 1998-05 or 1998-05-31');
  const software = LAYERS.flatMap((layer) =>
    yaml.items(fields.get(layer)).map((node) => softwareIn(yaml, node, layer, tested !== undefined)),
  );
  if (software.length === 0) throw refusal(`It names no software. Give at least one of: ${LAYERS.join(', ')}.`);

  const agents = (key: string, type: Agent['type']): Agent[] =>
    yaml.items(fields.get(key)).map((node) => agentOf(type, yaml.text(node) ?? ''));
  const artists = [...agents('artist', 'person'), ...agents('collective', 'organization')];
  return { environment: { tested, software }, creation: { artists, created } };
}

function softwareIn(yaml: Reader, node: unknown, layer: Software['layer'], wasTested: boolean): Software {
  const fields = isScalar(node) ? new Map([['name', node]]) : yaml.fields(node, SOFTWARE_KEYS);
  const text = (key: string): string | undefined => yaml.text(fields.get(key));
  const given = wordsOf(text('characteristic') ?? (wasTested ? 'known to work' : 'unspecified'));
  return {
    layer,
    name: text('name') ?? yaml.refuse(node, `the ${layer} has no "name".`),
    version: text('version')?.replace(/^versi[oó]n /i, ''),
    origin: text('origin'),
    note: text('note'),
    download: text('download'),
    characteristic:
      CHARACTERISTICS.find((each) => each === given) ??
      yaml.refuse(fields.get('characteristic'), `"${given}" is none of: ${CHARACTERISTICS.join(', ')}.`),
  };
}

/** Takes values out of a YAML document, and names the line of any that does not fit. */
class Reader {
  readonly top: unknown;
  private readonly lines = new LineCounter();

  constructor(bytes: Uint8Array) {
    // Text copied from a web page has no-break spaces, which YAML does not take for spaces.
    const source = decodeText(bytes).text.replace(/\r\n?/g, '\n').replaceAll('\u00A0', ' ');
    const document = parseDocument(source, { schema: 'failsafe', lineCounter: this.lines, prettyErrors: false });
    const [fault] = document.errors;
    if (fault) {
      const advice = 'Indent with spaces, and put quotes around text that holds ": ".';
      throw refusal(`Line ${this.lines.linePos(fault.pos[0]).line} is not valid YAML (${fault.message}). ${advice}`);
    }
    this.top = document.contents;
  }

  fields(node: unknown, known: readonly string[]): Map<string, unknown> {
    const expected = `The keys here are: ${known.join(', ')}.`;
    if (!isMap(node)) return this.refuse(node, `"key: value" lines are expected. ${expected}`);
    const fields = new Map<string, unknown>();
    for (const { key, value } of node.items) {
      const words = wordsOf(this.text(key) ?? '');
      const name = SPELLINGS.get(words) ?? words;
      if (!known.includes(name)) this.refuse(key, `"${words}" is not known. ${expected}`);
      if (fields.has(name)) this.refuse(key, `"${name}" is given twice. Keep one, or make a list.`);
      fields.set(name, value);
    }
    return fields;
  }

  /** One value or a list of them, without those left blank. */
  items(node: unknown): unknown[] {
    return (isSeq(node) ? node.items : [node]).filter((item) => isNode(item) && (!isScalar(item) || this.text(item)));
  }

  text(node: unknown): string | undefined {
    if (!isNode(node)) return undefined;
    return isScalar(node)
      ? asTitle(String(node.value))
      : this.refuse(node, 'plain text is expected. Put it in quotes.');
  }

  date(node: unknown, form: RegExp, example: string): string | undefined {
    const given = this.text(node);
    const date = given?.replace(/[/.]/g, '-').replace(/-(?=\d\b)/g, '-0');
    if (date === undefined || (form.test(date) && instantOf(date) !== undefined)) return date;
    return this.refuse(node, `"${given ?? ''}" is not a date with its year first. Write it as ${example}.`);
  }

  refuse(node: unknown, cause: string): never {
    throw refusal(`Line ${isNode(node) && node.range ? this.lines.linePos(node.range[0]).line : 1}: ${cause}`);
  }
}

function wordsOf(text: string): string {
  return fold(text).replaceAll('_', ' ');
}

function refusal(message: string): BadInput {
  return new BadInput('bad-environment', message);
}
