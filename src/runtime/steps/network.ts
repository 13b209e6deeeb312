import { definitionError } from "../core/pipeline.js";
import { defineCheck } from "../core/step.js";
import type { Check, CheckOptions } from "../types/step.js";
import type { TextCheck } from "./text.js";

const isIpv4 = (text: string): boolean => /^(?:(?:25[0-5]|(?:2[0-4]|1\d|[1-9]|)\d)(?:\.(?!$)|$)){4}$/.test(text);

/** Some engines' `URL.canParse` gives wrong answers for text beyond ASCII once it is optimised. */
const parseUrl = (text: string): URL | undefined => {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
};

const isIpv6 = (text: string): boolean => /^[\da-f:.]{2,45}$/i.test(text) && URL.canParse(`http://[${text}]`);

const MAILBOX =
  /^(?:[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.(?!$)|$))+|\[(IPv6:)?(.+)\])$/i;

const isEmail = (text: string): boolean => {
  const match = text.length < 255 && text.lastIndexOf("@") < 65 && MAILBOX.exec(text);
  return !!match && (!match[2] || (match[1] ? isIpv6 : isIpv4)(match[2]));
};

/** No quoted name, and a domain with a dot and a real ending. Written without flags, for JSON Schema. */
export const COMMON_EMAIL = /^[^"]+@[^[@]+\.(?:[A-Za-z]{2,}|[Xx][Nn]--[\dA-Za-z-]+)$/;

export interface EmailOptions extends CheckOptions {
  /**
   * "common" is for sign-up forms. It also refuses what the RFC allows and is nearly always a slip: `ada@gmail`,
   * a quoted name, and an IP address for a domain.
   */
  readonly profile?: "rfc" | "common";
}

/** A mailbox by RFC 5321: ASCII, at most 254 characters. For what people type, give `{ profile: "common" }`. */
export const email = <const Args extends [options?: EmailOptions] = []>(
  ...args: Args
): Check<string, "email", Args> => {
  const profile: string = args[0]?.profile ?? "rfc";
  if (profile !== "rfc" && profile !== "common") definitionError('email() needs the profile "rfc" or "common"');
  const test = profile === "rfc" ? isEmail : (text: string) => isEmail(text) && COMMON_EMAIL.test(text);
  return defineCheck("email", args, "must be an email address", test);
};

/** Four decimal numbers up to 255, with no leading zeros. */
export const ipv4: TextCheck<"ipv4"> = (...args) => defineCheck("ipv4", args, "must be an IPv4 address", isIpv4);

/** An IPv6 address, with no zone or prefix length. */
export const ipv6: TextCheck<"ipv6"> = (...args) => defineCheck("ipv6", args, "must be an IPv6 address", isIpv6);

/** An IPv4 or IPv6 address. */
export const ip: TextCheck<"ip"> = (...args) =>
  defineCheck("ip", args, "must be an IP address", (text: string) => isIpv4(text) || isIpv6(text));

export const MAC_ADDRESS = /^[\dA-Fa-f]{2}(?:(?::[\dA-Fa-f]{2}){5}|(?:-[\dA-Fa-f]{2}){5})$/;

/** Six pairs of hex digits, joined by colons or by dashes. */
export const macAddress: TextCheck<"macAddress"> = (...args) =>
  defineCheck("macAddress", args, "must be a MAC address", (text: string) => MAC_ADDRESS.test(text));

export interface UrlOptions extends CheckOptions<"url"> {
  /** The schemes to allow, such as `["https"]`. Without it any is allowed, `javascript:` too. */
  readonly schemes?: readonly string[];
}

/** Encoding an international host name takes quadratic time, so a longer authority is refused unread. */
const LONG_AUTHORITY = /^[^:]{1,64}:[/\\]*[^/\\?#]{2048}/;
const HAS_HOST = /^(?:https?:|wss?:|ftp:|file:)/i;

/** An absolute URL that the platform's WHATWG parser reads without having to drop white space or control characters. */
export const url = <const Args extends [options?: UrlOptions] = []>(...args: Args): Check<string, "url", Args> => {
  const schemes = args[0]?.schemes?.map((scheme) => scheme.toLowerCase().replace(/:$/, ""));
  if (schemes?.length === 0) definitionError("url() needs one scheme or more, or no list at all");
  const test = (text: string): boolean => {
    if (
      /^(?:\s|[^!-\uffff])|(?:\s|[^!-\uffff])$|[\t\n\r]/.test(text) ||
      (HAS_HOST.test(text) && LONG_AUTHORITY.test(text))
    )
      return false;
    const parsed = parseUrl(text);
    return parsed !== undefined && (schemes?.includes(parsed.protocol.slice(0, -1)) ?? true);
  };
  return defineCheck(
    "url",
    args,
    `must be a URL${schemes ? ` with the scheme ${schemes.join(" or ")}` : ""}`,
    test,
    schemes && { schemes },
  );
};
