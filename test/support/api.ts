export type Client = ReturnType<typeof clientOf>;

/** Calls a running `serve` as a program would. A path with no leading slash is under `/api/v1/`. */
export function clientOf(url: string, identity: Record<string, string> = {}) {
  async function send(method: string, path: string, content?: object, headers: Record<string, string> = {}) {
    const isBytes = content instanceof Uint8Array;
    const type = content && { 'content-type': isBytes ? 'application/octet-stream' : 'application/json' };
    const response = await fetch(new URL(path, `${url}/api/v1/`), {
      method,
      headers: { ...identity, ...type, ...headers },
      body: isBytes ? content : JSON.stringify(content),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const body = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, body };
  }

  /** The JSON answer. A failure is thrown. */
  async function ok(method: string, path: string, content?: object) {
    const { status, text, body } = await send(method, path, content);
    if (status >= 300) throw new Error(`${method} ${path} gave ${status}: ${text}`);
    return body;
  }

  /** A run's server-sent events, to its end. */
  async function follow({ id }: { id: string }) {
    const { text } = await send('GET', `runs/${id}/live`);
    return [...text.matchAll(/^event: (\w+)\ndata: (.*)\n\n/gm)].map(([, event, data]) => ({
      event,
      ...JSON.parse(data),
    }));
  }

  /** Starts a run, and gives it when it has ended. */
  async function carryOut(method: string, path: string, content: object = {}) {
    const answer = await ok(method, path, content);
    const { id } = answer.run ?? answer;
    await follow({ id });
    return ok('GET', `runs/${id}`);
  }

  /** The status and the code of a failure. */
  async function refusal(method: string, path: string, content?: object, headers?: Record<string, string>) {
    const { status, body } = await send(method, path, content, headers);
    return `${status} ${body?.code}`;
  }

  return { send, ok, follow, carryOut, refusal, get: (path: string) => ok('GET', path) };
}
