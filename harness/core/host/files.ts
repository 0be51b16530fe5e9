import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { decodeText } from "./decode.js";
import { causeOf, errorCode, InputError } from "./errors.js";
import { remove } from "./remove.js";

export const MEGABYTE = 1024 * 1024;

// By name, since this code is at one depth in the source and at others in the bundles.
const PACKAGE_FOLDER = path.dirname(createRequire(import.meta.url).resolve("ehmatrix/package.json"));

/** A path inside ehmatrix's own install, which is never written to. */
export function packagePath(...parts: string[]): string {
  return path.join(PACKAGE_FOLDER, ...parts);
}

export function slashed(file: string): string {
  return file.replaceAll("\\", "/");
}

/** A path as it is shown: relative to the current folder where it lies inside it. */
export function shownPath(file: string): string {
  if (!isInside(file, process.cwd())) return path.resolve(file);
  return path.relative(process.cwd(), file).split(path.sep).join("/") || ".";
}

/** Goes by the names alone, and follows no link. */
export function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

/** The names in a folder, or none where it cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Reads a file that a user gave us, in whatever encoding it was saved. */
export function readText(file: string, maxBytes: number): ReturnType<typeof decodeText> {
  const at = { file: shownPath(file) };
  const tooLarge = () =>
    new InputError({ at, problem: `this file is larger than the limit of ${maxBytes / MEGABYTE} MB` });
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    const { size } = fs.fstatSync(descriptor);
    if (size > maxBytes) throw tooLarge();
    // A pipe or a device has no size, so the limit is checked while reading too.
    const chunks: Buffer[] = [];
    for (let total = 0; total <= maxBytes; ) {
      const chunk = Buffer.allocUnsafe(total < size ? size - total : 4096);
      const count = fs.readSync(descriptor, chunk);
      if (count === 0) return decodeText(chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks));
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    throw tooLarge();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError({ at, problem: `cannot read this file: ${causeOf(error)}` });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function cannotWrite(file: string, cause: string): InputError {
  return new InputError({ at: { file: shownPath(file) }, problem: `cannot write this file: ${cause}` });
}

const HELD = { codes: ["EPERM", "EACCES", "EBUSY"], tries: 50, pauseMs: 100 };

/** On Windows a scanner or an indexer may hold either file for a moment. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const held = process.platform === "win32" && HELD.codes.includes(errorCode(error) ?? "");
      if (!held || tries === HELD.tries) throw error;
      await setTimeout(HELD.pauseMs);
    }
  }
}

export const isDraft = (file: string): boolean => /^\.ehmatrix-\w{8}\.tmp$/.test(path.basename(file));

// No library does this for us. Those for atomic writes catch Ctrl-C and then raise it again, which on Windows would end
// ehmatrix before it has saved the cells that had finished.
async function replace(file: string, content: string | Buffer, mode: number | undefined): Promise<void> {
  const draft = path.join(path.dirname(file), `.ehmatrix-${randomUUID().slice(0, 8)}.tmp`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(draft, content, { flush: true });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    await renamePatiently(draft, file);
  } catch (error) {
    remove(draft);
    throw error;
  }
}

/** Replaces the file in one step, so that a crash or a full disk leaves the old one whole. Makes its folder. */
export async function writeAtomically(file: string, content: string | Buffer): Promise<void> {
  try {
    const existing = statOf(file);
    // Renaming over a device such as /dev/null would replace the device.
    if (existing && !existing.isFile()) fs.writeFileSync(file, content);
    else await replace(existing ? fs.realpathSync(file) : file, content, existing?.mode);
  } catch (error) {
    throw cannotWrite(file, causeOf(error));
  }
}

/** Refuses a destination before the work that would fill it is done. */
export function checkWritable(file: string): void {
  if (isFolder(file)) throw cannotWrite(file, "it is a folder");
  let folder = path.dirname(path.resolve(file));
  while (!statOf(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  if (!isFolder(folder)) throw cannotWrite(file, `${shownPath(folder)} is not a folder`);
  try {
    fs.accessSync(statOf(file)?.isFile() === false ? file : folder, fs.constants.W_OK);
  } catch (error) {
    throw cannotWrite(file, causeOf(error));
  }
}

export function isSameFile(a: string, b: string): boolean {
  const real = (file: string) => (fs.existsSync(file) ? fs.realpathSync.native(file) : file);
  return path.relative(real(a), real(b)) === "";
}
