import fs from "node:fs";

export interface WorkflowCommand {
  name: string;
  properties: Record<string, string>;
  message: string;
}

const unescaped = (text: string) => text.replace(/%(0D|0A|3A|2C|25)/g, decodeURIComponent);

/** The commands that GitHub's runner would obey: `::` even when indented, and `##[` anywhere in a line. */
export function commandsIn(log: string): WorkflowCommand[] {
  return log.split(/\r\n|\r|\n/).flatMap((line) => {
    const [, name, properties = "", message = ""] =
      /^\s*::(\S*?)(?: (.*?))?::(.*)$/.exec(line) ?? /##\[(\S*?)(?: (.*?))?\](.*)$/.exec(line) ?? [];
    if (name === undefined) return [];
    const pairs = properties.split(",").map((pair) => /^([^=]*)=(.*)$/.exec(pair)?.slice(1).map(unescaped) ?? []);
    return { name, properties: Object.fromEntries(pairs), message: unescaped(message) };
  });
}

export function outputsIn(file: string): Record<string, string> {
  const lines = fs.readFileSync(file, "utf8").split("\n").filter(Boolean);
  return Object.fromEntries(lines.map((line) => line.split(/=(.*)/)));
}
