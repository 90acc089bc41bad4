import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, stringify, visit } from 'yaml';
import type { z } from 'zod';
import { BadInput, messageOf } from '../../failures';
import { decodeText } from '../../text/decode';
import type { Plan } from './plan';
import { keyOf, planSchema } from './schema';

export const MAX_PLAN_BYTES = 256 * 1024;

/** Reads a plan's YAML. `known` holds the plans that it may extend, each in its current version. */
export function parsePlan(bytes: Uint8Array, fileName: string, known: readonly Plan[] = []): Plan {
  const refusal = (...faults: string[]): BadInput =>
    new BadInput('bad-plan', faults.map((fault) => `${fileName}${fault}`).join('\n'));
  if (bytes.length > MAX_PLAN_BYTES) {
    throw refusal(`: a plan may take ${MAX_PLAN_BYTES / 1024} KiB at most. Check that this is the right file.`);
  }

  const lines = new LineCounter();
  // Text copied from a web page has no-break spaces, which YAML does not take for spaces.
  const source = decodeText(bytes).text.replace(/\r\n?/g, '\n').replaceAll('\u00A0', ' ');
  const document = parseDocument(source, {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
    uniqueKeys: isSameKey,
  });
  const [fault] = document.errors;
  if (fault?.code === 'DUPLICATE_KEY') {
    const key = keyOf(/^[^:]*/.exec(source.slice(fault.pos[0]))?.[0] ?? '');
    throw refusal(`, line ${lines.linePos(fault.pos[0]).line}: "${key}" is given twice. Keep one of the two.`);
  }
  if (fault) {
    const advice = 'Indent with spaces, and put quotes around text that holds ": ".';
    throw refusal(`, line ${lines.linePos(fault.pos[0]).line}: this is not valid YAML (${fault.message}). ${advice}`);
  }

  visit(document, {
    Scalar(place, node) {
      if (place === 'key') node.value = keyOf(String(node.value));
    },
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      const { line } = lines.linePos(alias.range?.[0] ?? 0);
      throw refusal(`, line ${line}: the alias *${alias.source} has no anchor above it. Write its value out in full.`);
    },
  });

  let content: unknown;
  try {
    content = document.toJS();
  } catch (thrown) {
    throw refusal(`: an alias cannot be followed (${messageOf(thrown)}). Write its value out in full.`);
  }
  const parsed = planSchema.safeParse(content);
  if (!parsed.success) throw refusal(...parsed.error.issues.map((issue) => explain(issue, document, lines)));

  const { extends: baseName, derivatives, ...own } = parsed.data;
  if (baseName === undefined) {
    if (own.rules.length === 0) throw refusal(': the plan has no rules. Add "rules", or "extends: library".');
    return { ...own, derivatives: [...new Set(derivatives)] };
  }
  const base = known.find((plan) => plan.name === baseName);
  if (!base) {
    const names = known.map((plan) => plan.name).join(', ') || 'none';
    const line = lineOf(['extends'], document, lines);
    throw refusal(`, line ${line}: there is no plan named "${baseName}" to extend. Those known are: ${names}.`);
  }
  return {
    ...own,
    basedOn: { name: base.name, version: base.version },
    derivatives: [...new Set(derivatives ?? base.derivatives)],
    rules: [...own.rules, ...base.rules],
  };
}

/** The plan as YAML that needs no other plan to be read: the text to keep in the stores. */
export function writePlan({ rules, ...heading }: Plan): string {
  return stringify({ ...heading, rules }, { aliasDuplicateObjects: false });
}

function isSameKey(a: unknown, b: unknown): boolean {
  return isScalar(a) && isScalar(b) && keyOf(String(a.value)) === keyOf(String(b.value));
}

function explain(issue: z.core.$ZodIssue, document: Document, lines: LineCounter): string {
  const strayKey = issue.code === 'unrecognized_keys' ? issue.keys[0] : undefined;
  const path = strayKey === undefined ? issue.path : [...issue.path, strayKey];
  const key = path.findLast((step) => typeof step === 'string');
  const place = `, line ${lineOf(path, document, lines)}`;
  if (key === undefined) return `${place}: this is not a preservation plan. ${issue.message}`;
  if (strayKey !== undefined) return `${place}: "${key}" is not known here. ${issue.message}`;
  const value = document.getIn(path) ?? document.getIn(path.slice(0, -1));
  if (typeof value === 'string') return `${place}: "${key}" cannot be "${value}". ${issue.message}`;
  return `${place}: "${key}" is ${document.hasIn(path) ? 'wrong' : 'missing'}. ${issue.message}`;
}

/** The line of the key or item at this path or, where it is missing, of the nearest one around it. */
function lineOf(path: readonly PropertyKey[], document: Document, lines: LineCounter): number {
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  if (isNode(node) && node.range) return lines.linePos(node.range[0]).line;
  return path.length === 0 ? 1 : lineOf(path.slice(0, -1), document, lines);
}
