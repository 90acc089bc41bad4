// The side of script-host.ts for a script in Node: one request to a line on standard input, one answer to a line.
import { createInterface } from 'node:readline';

/** Answers requests until the input ends. An exception fails its own request only. */
export function serve(answer) {
  // Ctrl-C reaches the whole process group. The parent decides what stops, or a sound file would be blamed.
  process.on('SIGINT', () => {});
  const reply = (message) => process.stdout.write(`${JSON.stringify(message)}\n`);
  createInterface(process.stdin)
    .on('line', (line) => {
      const { id, request } = JSON.parse(line);
      answer(request).then(
        (result) => reply({ id, result }),
        (error) => reply({ id, error: String(error?.message ?? error) }),
      );
    })
    // The parent has gone. An orderly exit would wait for a decoder that may be hung.
    .on('close', () => process.kill(process.pid, 'SIGKILL'));
  process.stdout.write('ready\n');
}
