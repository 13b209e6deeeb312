import { printable } from "./formats/text.js";

/** In milliseconds. A log is silent for a short run, except in CI, and then gets a line now and then. */
const FIRST_LINE_AFTER = 3000;
const BETWEEN_LINES = 10_000;
const BETWEEN_REDRAWS = 100;

export interface Progress {
  readonly show: (text: string) => void;
  readonly clear: () => void;
}

export function createProgress(stream: NodeJS.WriteStream, isCi: boolean, now = () => performance.now()): Progress {
  const redraws = stream.isTTY && !isCi;
  let next = redraws || isCi ? 0 : now() + FIRST_LINE_AFTER;
  return {
    show(text) {
      if (now() < next) return;
      next = now() + (redraws ? BETWEEN_REDRAWS : BETWEEN_LINES);
      const line = printable(text);
      stream.write(redraws ? `\r\x1b[K${line.slice(0, (stream.columns || 80) - 1)}` : `${line}\n`);
    },
    clear() {
      if (redraws) stream.write("\r\x1b[K");
    },
  };
}
