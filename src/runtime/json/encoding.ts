import { Refusal } from "./refusal.js";

const refuse = (cause: string): never => {
  throw new Refusal({ code: "encoding", path: [], message: `must be UTF-8 or UTF-16 text, but ${cause}` });
};

/** JSON starts with an ASCII character, so where the zero bytes are tells the encoding even without a byte-order mark. */
function detect(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second, third, fourth] = bytes;
  const isMarkedLittle = first === 0xff && second === 0xfe;
  if ((first === 0 && second === 0) || ((isMarkedLittle || second === 0) && third === 0 && fourth === 0)) {
    refuse("it is UTF-32, or no text at all. Save it as UTF-8");
  }
  if (first === 0x1f && second === 0x8b) refuse("it is compressed with gzip. Unpack it first");
  if (isMarkedLittle || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** The line of the first bad byte. A replacement character that was really in the text encodes back to the same bytes. */
function firstBadLine(bytes: Uint8Array): number {
  const again = new TextEncoder().encode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
  let line = 1;
  for (let index = 0; index < bytes.length && bytes[index] === again[index]; index++) if (bytes[index] === 0x0a) line++;
  return line;
}

export function decodeText(bytes: Uint8Array): string {
  const encoding = detect(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return refuse(
      encoding === "utf-8"
        ? `line ${firstBadLine(bytes)} is in another encoding, perhaps Windows-1252. Save it as UTF-8`
        : "it is UTF-16 that is damaged or cut short",
    );
  }
}
