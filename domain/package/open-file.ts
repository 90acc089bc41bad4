export type ByteStream = AsyncIterable<Uint8Array>;

/** Opens a file of one package, wherever that is kept, by its path from the bag's root. */
export type OpenFile = (path: string) => ByteStream | Promise<ByteStream>;

export async function wholeOf(stream: ByteStream): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
}
