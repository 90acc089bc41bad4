import { InvalidArgumentError } from 'commander';

export type Assignments = Readonly<Record<string, string>>;

/** Gathers the words of a repeated `NAME=VALUE` argument. The value may hold `=`, or be empty. */
export function assignment(word: string, earlier: Assignments = {}): Assignments {
  const at = word.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write a name, "=" and a value.');
  return { ...earlier, [word.slice(0, at)]: word.slice(at + 1) };
}
