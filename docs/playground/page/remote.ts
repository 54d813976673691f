import type { Methods, Reply } from "../worker/main.js";

/** The bundle of worker/, which build.js puts here. */
declare const WORKER_SCRIPT: string;

const scriptUrl = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

/** Calls the functions of a worker of its own. */
export class Remote {
  #worker: Worker | undefined;
  #waiting: ((reply: Reply) => void)[] = [];

  /** Gives what the function returns, or rejects with what it throws. */
  call<Name extends keyof Methods>(
    name: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<ReturnType<Methods[Name]>> {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ name, args });
    return new Promise((resolve, reject) => {
      this.#waiting.push((reply) => {
        if ("error" in reply) reject(new Error(reply.error));
        else resolve(reply.value as ReturnType<Methods[Name]>);
      });
    });
  }

  /** Stops the calls under way, however long they would take. Their promises never settle. */
  cancel(): void {
    if (this.#waiting.length === 0) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting = [];
  }

  #start(): Worker {
    const worker = new Worker(scriptUrl);
    const waiting = this.#waiting;
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker === this.#worker) waiting.shift()?.(data);
    };
    return worker;
  }
}
