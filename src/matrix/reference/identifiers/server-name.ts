import { quote, RejectedInput } from "../json.ts";

export type ServerName = {
  /** An IPv6 address keeps its brackets. */
  host: string;
  port: number | null;
  kind: "dns" | "ipv4" | "ipv6";
};

const DOTTED_QUAD = /^\d{1,3}(\.\d{1,3}){3}$/;

/** @see https://spec.matrix.org/v1.19/appendices/#server-name */
export function parseServerName(name: string): ServerName {
  const refuse: (cause: string) => never = (cause) => {
    throw new RejectedInput(`${quote(name)} is not a server name: ${cause}.`);
  };
  const [, host = "", digits] = /^(\[[^\]]*\]|[^:]*)(?::(.*))?$/s.exec(name) ?? [];
  if (digits !== undefined && !/^\d{1,5}$/.test(digits)) {
    refuse("only a port of one to five digits may follow the host");
  }
  const port = digits === undefined ? null : Number(digits);
  if (host.startsWith("[") && host.endsWith("]")) {
    if (!isIpv6(host.slice(1, -1))) refuse("the brackets do not hold an IPv6 address");
    return { host, port, kind: "ipv6" };
  }
  if (DOTTED_QUAD.test(host)) {
    if (!isIpv4(host)) refuse("each part of an IPv4 address is at most 255");
    return { host, port, kind: "ipv4" };
  }
  if (!/^[A-Za-z\d.-]{1,255}$/.test(host)) {
    refuse("a host is 1 to 255 letters, digits, hyphens and dots");
  }
  return { host, port, kind: "dns" };
}

function isIpv4(text: string): boolean {
  return DOTTED_QUAD.test(text) && text.split(".").every((part) => Number(part) <= 255);
}

/** Eight groups, of which one run may be left out as "::", and the last two written as IPv4. */
function isIpv6(text: string): boolean {
  const tailStart = text.lastIndexOf(":") + 1;
  const inGroups = isIpv4(text.slice(tailStart)) ? `${text.slice(0, tailStart)}0:0` : text;
  const halves = inGroups.split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return false;
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
}
