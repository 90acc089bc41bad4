import { detached } from '../../mets/read/parts';
import { error, type Problem, warning } from '../../problem';
import { counted } from '../../wording';

const NAMED_OF_A_KIND = 50;

/** Gathers a package's problems. One fault can show in every file, so past the first few of a kind they are counted. */
export class Report {
  private readonly named: Problem[] = [];
  private readonly kinds = new Map<string, { first: Problem; count: number }>();

  error(code: string, message: string, path?: string): void {
    this.add(error(code, message, path));
  }

  warning(code: string, message: string, path?: string): void {
    this.add(warning(code, message, path));
  }

  add(problem: Problem): void {
    const key = `${problem.severity} ${problem.code}`;
    const kind = this.kinds.get(key) ?? { first: problem, count: 0 };
    this.kinds.set(key, kind);
    if (++kind.count <= NAMED_OF_A_KIND) this.named.push({ ...problem, message: detached(problem.message) });
  }

  problems(): Problem[] {
    const unnamed = [...this.kinds.values()]
      .filter(({ count }) => count > NAMED_OF_A_KIND)
      .map(({ first: { code, severity }, count }) => {
        return {
          code,
          severity,
          message: `And ${counted(count - NAMED_OF_A_KIND, 'more problem')} of the kind ${code}.`,
        };
      });
    return [...this.named, ...unnamed];
  }
}
