import type { Field } from './fields';
import { LIMITS, MalformedQuery, type Query } from './query';
import { termOf } from './term';
import { type Token, tokensOf } from './tokens';

/** NOT binds tightest, then AND, which is understood between two terms, then OR. A blank query matches everything. */
export function parseQuery(text: string): Query {
  if (text.length > LIMITS.characters) {
    throw new MalformedQuery(text, LIMITS.characters, `a query can have ${LIMITS.characters} characters at most.`);
  }
  return text.trim() === '' ? { kind: 'and', parts: [] } : new Parser(text).whole();
}

interface Scope {
  readonly field?: Field;
  readonly depth: number;
}

class Parser {
  private readonly tokens: Token[];
  private next = 0;
  private terms = 0;

  constructor(private readonly text: string) {
    this.tokens = tokensOf(text);
  }

  whole(): Query {
    const query = this.alternatives({ depth: 0 });
    const stray = this.tokens[this.next];
    return stray ? this.refuse(stray, 'this bracket closes none.') : query;
  }

  private alternatives(scope: Scope): Query {
    const parts = [this.conjunction(scope)];
    while (this.skip('or')) parts.push(this.conjunction(scope));
    return joined('or', parts);
  }

  private conjunction(scope: Scope): Query {
    const parts = [this.operand(scope)];
    while (![undefined, 'or', ')'].includes(this.tokens[this.next]?.kind)) {
      this.skip('and');
      parts.push(this.operand(scope));
    }
    return joined('and', parts);
  }

  private operand({ field, depth }: Scope): Query {
    const [before, token] = [this.tokens[this.next - 1], this.tokens[this.next]];
    if (!token || token.kind === ')' || token.kind === 'and' || token.kind === 'or') this.lackTerm(before, token);
    if (depth > LIMITS.nesting) this.refuse(token, `a query can be nested ${LIMITS.nesting} levels deep at most.`);
    this.next++;

    switch (token.kind) {
      case 'not':
        return { kind: 'not', part: this.operand({ field, depth: depth + 1 }) };
      case 'field':
        if (this.tokens[this.next]?.kind === 'field') this.lackTerm(token, undefined);
        return this.operand({ field: token.field, depth });
      case '(': {
        const inside = this.alternatives({ field, depth: depth + 1 });
        return this.skip(')') ? inside : this.refuse(token, 'this bracket is never closed.');
      }
      default:
        if (++this.terms > LIMITS.terms) this.refuse(token, `a query can have ${LIMITS.terms} terms at most.`);
        return termOf(token, field, (cause) => this.refuse(token, cause));
    }
  }

  private lackTerm(before: Token | undefined, found: Token | undefined): never {
    if (before) this.refuse(before, `"${before.text}" needs something to search for after it.`);
    if (!found) this.refuse({ at: 0 }, 'it has no letter or digit to search for.');
    if (found.kind === ')') this.refuse(found, 'this bracket closes none.');
    this.refuse(found, `"${found.text}" needs something before it. To search for the word, write it in lower case.`);
  }

  private skip(kind: Token['kind']): boolean {
    const isThere = this.tokens[this.next]?.kind === kind;
    if (isThere) this.next++;
    return isThere;
  }

  private refuse({ at }: { at: number }, cause: string): never {
    throw new MalformedQuery(this.text, at, cause);
  }
}

function joined(kind: 'and' | 'or', parts: Query[]): Query {
  return parts.length === 1 && parts[0] ? parts[0] : { kind, parts };
}
