import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { definitionError } from "../core/pipeline.js";

/**
 * A mask for `secret` that shows the first 64 bits of the value's HMAC-SHA-256, so that equal secrets can be matched in
 * logs. Keep the key out of them.
 */
export const keyedHash = (key: string | Uint8Array): ((value: string | number | bigint | Uint8Array) => string) => {
  if (!(key as typeof key | undefined)?.length) definitionError("keyedHash() needs a key that is not empty");
  const keyBytes = typeof key === "string" ? utf8ToBytes(key) : new Uint8Array(key);
  return (value) => {
    const message = typeof value === "object" ? value : utf8ToBytes(String(value));
    return `[secret ${bytesToHex(hmac(sha256, keyBytes, message)).slice(0, 16)}]`;
  };
};
