export interface BatchLimits {
  readonly files: number;
  readonly bytes: number;
}

/** Splits work by count and by bytes. A file larger than the limit is a batch by itself. */
export function* batchesOf<File extends { readonly size: number }>(
  files: Iterable<File>,
  limits: BatchLimits,
): Generator<File[]> {
  let batch: File[] = [];
  let bytes = 0;
  for (const file of files) {
    if (batch.length >= limits.files || (batch.length > 0 && bytes + file.size > limits.bytes)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(file);
    bytes += file.size;
  }
  if (batch.length > 0) yield batch;
}

export function* slicesOf<Item>(items: readonly Item[], count: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += count) yield items.slice(start, start + count);
}

export function sizeOf(files: readonly { readonly size: number }[]): number {
  return files.reduce((bytes, file) => bytes + file.size, 0);
}

/** Each question with its answer, from something that answers a batch in the order asked. */
export function paired<Question, Answer>(
  questions: readonly Question[],
  answers: readonly Answer[],
): [Question, Answer][] {
  if (questions.length !== answers.length)
    throw new Error(`${questions.length} questions got ${answers.length} answers.`);
  return questions.map((question, at) => [question, answers[at] as Answer]);
}
