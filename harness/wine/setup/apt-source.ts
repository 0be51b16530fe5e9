import fs from "node:fs";
import path from "node:path";
import { HostError } from "../../core/host/errors.js";
import { isFile, namesIn } from "../../core/host/files.js";
import { describeEnding, start } from "../../core/host/process.js";
import { findPrograms, passOn } from "../../core/host/system.js";
import { privateApt } from "./apt-private.js";
import { runDownloader } from "./download.js";

const APT_FOLDER = "/etc/apt";
const APT_HELPER = "/usr/lib/apt/apt-helper";

/** A file of apt's sources, turned into one for source packages. With `uris`, only entries that name one of them stay. */
export function asSourceList(name: string, text: string, uris: readonly string[]): string {
  const isWanted = (entry: string) => uris.length === 0 || uris.some((uri) => entry.includes(uri));
  if (name.endsWith(".list")) {
    const lines = text.split("\n").filter((line) => /^\s*deb\s/.test(line) && isWanted(line));
    return lines.map((line) => `${line.replace("deb", "deb-src")}\n`).join("");
  }
  const stanzas = text.replace(/^#.*\n/gm, "").split(/\n\s*\n/);
  return stanzas
    .filter((stanza) => /^Types:.*\bdeb(\s|$)/im.test(stanza) && isWanted(stanza))
    .map((stanza) => `${stanza.trim().replace(/^Types:.*/im, "Types: deb-src")}\n\n`)
    .join("");
}

/** Few systems list source packages, so apt is given a list of sources of our own. */
async function downloadSource(source: string, binary: string, work: string, signal: AbortSignal): Promise<void> {
  const [aptCache] = findPrograms(/^apt-cache$/);
  if (!aptCache) throw new HostError("this system has no apt-get");
  const offers = await runDownloader([aptCache, "madison", binary], work, signal);
  // A mirror's address may hold a password, which apt does not print, so only what follows the scheme is compared.
  const uris = [...offers.matchAll(/\| [\w+]+:\/*(\S+?)\/? \S+ \S+ Packages$/gm)].map(([, uri = ""]) => uri);

  fs.mkdirSync(path.join(work, "parts"), { recursive: true });
  const lists = [
    "sources.list",
    ...namesIn(path.join(APT_FOLDER, "sources.list.d")).map((name) => `sources.list.d/${name}`),
  ];
  for (const list of lists.filter((name) => /\.(list|sources)$/.test(name) && isFile(path.join(APT_FOLDER, name)))) {
    const text = asSourceList(list, fs.readFileSync(path.join(APT_FOLDER, list), "utf8"), uris);
    fs.writeFileSync(path.join(work, "parts", list.replace("/", "-")), text, { mode: 0o600 });
  }
  const apt = await privateApt(work, ["Dir::Etc::sourcelist=/dev/null", `Dir::Etc::sourceparts=${work}/parts`], signal);
  await apt("source", "--download-only", source);
}

/** tar would need xz, which a minimal system lacks; apt brings its own. */
async function extract(archive: string, members: readonly string[], work: string, signal: AbortSignal): Promise<void> {
  const [tar] = findPrograms(/^tar$/);
  if (!tar) throw new HostError("this system has no tar");
  const launch = (...argv: string[]) => ({ argv, cwd: work, env: passOn("PATH") });
  const options = ["-xf", "-", "--no-same-owner", "--strip-components=1", "--wildcards", "--no-wildcards-match-slash"];
  const reader = start(launch(APT_HELPER, "cat-file", archive));
  const writer = start(launch(tar, ...options, ...members.map((member) => `*/${member}`)), "pipe");
  if (writer.stdin) reader.stdout.pipe(writer.stdin.on("error", () => {}));
  for (const stream of [reader.stderr, writer.stdout, writer.stderr]) stream.resume();
  signal.addEventListener("abort", writer.kill);
  const ending = await writer.ended.finally(() => {
    signal.removeEventListener("abort", writer.kill);
    reader.kill();
    reader.stdout.destroy();
  });
  await reader.ended;
  signal.throwIfAborted();
  if (ending.kind !== "exit" || ending.code !== 0) throw new HostError(`tar ${describeEnding(ending)} on ${archive}`);
}

/** Unpacks `members` of a source package into `work`. It comes from the repository that has the package `binary`. */
export async function unpackFromApt(
  { source, binary, members }: { source: string; binary: string; members: readonly string[] },
  work: string,
  signal: AbortSignal,
): Promise<void> {
  await downloadSource(source, binary, work, signal);
  const archive = namesIn(work).find((name) => /\.orig\.tar\.\w+$/.test(name));
  if (!archive) throw new HostError(`the source package ${source} has no archive of the original source`);
  await extract(archive, members, work, signal);
}
