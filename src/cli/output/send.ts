import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { setTimeout } from "node:timers/promises";

/** Standard output or standard error. */
type Channel = typeof process.stdout | typeof process.stderr;

const RETRY_MILLISECONDS = 5;

/** Node's own stream for a file ignores a short write, which is how a full disk first shows. */
async function sendToFile(file: number, bytes: Uint8Array): Promise<void> {
  for (let sent = 0; sent < bytes.length;) {
    try {
      sent += writeSync(file, bytes, sent);
    } catch (error) {
      if (Object(error).code !== "EAGAIN") throw error;
      await setTimeout(RETRY_MILLISECONDS);
    }
  }
}

/** Resolves when the system has taken every byte, and rejects if it will not. */
export function send(channel: Channel, bytes: Uint8Array): Promise<void> {
  const { fd } = channel;
  // Pipes and terminals are sockets to Node, which waits until they have room.
  if (!(channel instanceof Socket)) return sendToFile(fd, bytes);
  return new Promise((resolve, reject) => {
    channel.write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}
