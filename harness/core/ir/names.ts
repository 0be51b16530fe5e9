/** The text of a name or string of the IR, which writes other bytes than plain ASCII as `\XX`. */
export function unquoted(name: string): string {
  if (!name.startsWith('"')) return name;
  const bytes = name
    .slice(1, -1)
    .replace(/\\(\\|[\dA-F]{2})/g, (_, hex) => (hex === "\\" ? hex : String.fromCharCode(Number.parseInt(hex, 16))));
  return Buffer.from(bytes, "latin1").toString();
}
