import fs from "node:fs";
import path from "node:path";
import { HostError } from "../../core/host/errors.js";
import { findPrograms } from "../../core/host/system.js";
import { runDownloader } from "./download.js";

/** apt-get with up-to-date lists of its own in `work`, where it also downloads. It needs no root and changes nothing else. */
export async function privateApt(work: string, more: readonly string[], signal: AbortSignal) {
  const [aptGet] = findPrograms(/^apt-get$/);
  if (!aptGet) throw new HostError("this system has no apt-get");
  for (const folder of ["lists/partial", "cache"]) fs.mkdirSync(path.join(work, folder), { recursive: true });
  // The system's hooks would take this for an update of its own lists.
  fs.writeFileSync(path.join(work, "apt.conf"), "#clear APT::Update;\n");
  const settings = [`Dir::State::lists=${work}/lists`, `Dir::Cache=${work}/cache`, ...more];
  const apt = (...args: string[]) =>
    runDownloader([aptGet, "-q", "-c", "apt.conf", ...settings.flatMap((one) => ["-o", one]), ...args], work, signal);
  // A repository that lacks what we ask for fails the update, and the others still serve.
  await apt("update").catch(() => signal.throwIfAborted());
  return apt;
}
