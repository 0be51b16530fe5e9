import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";

// The Linux builds of clang-cl, lld-link and MinGW, made to look like the Windows ones.

const words = (text = "") => text.split(" ").filter(Boolean);

/** Microsoft's tools, and LLVM's after them, add the arguments in CL and _CL_, or in LINK and _LINK_. */
export const withEnvironment = ({ args, env }, name) => [...words(env[name]), ...args, ...words(env[`_${name}_`])];

const foldersIn = ({ env, toUnix }, name) => (env[name] ?? "").split(";").filter(Boolean).map(toUnix);

async function relay({ cwd, toUnix }, program, args) {
  const { exitCode, stdout, stderr } = await execa(program, args, {
    cwd: toUnix(cwd),
    env: { PATH: process.env.PATH, LC_ALL: "C", LLVM_DISABLE_SYMBOLIZATION: "1" },
    extendEnv: false,
    stdin: "ignore",
    reject: false,
  });
  return { code: exitCode ?? 0xc0000005, stdout, stderr };
}

function asOnWindows({ toWindows }, { code, stdout, stderr }) {
  const [out, err] = [stdout, stderr].map((text) => text && `${toWindows(text)}\n`.replaceAll("\n", "\r\n"));
  return { code, stdout: out, stderr: err };
}

/** Gives the make rule that a compile left Windows' paths, and returns it. */
export function translateRule({ cwd, toUnix, toWindows }, name) {
  const file = toUnix(path.win32.resolve(cwd, name));
  const rule = fs.existsSync(file) ? toWindows(fs.readFileSync(file, "utf8")) : "";
  if (rule) fs.writeFileSync(file, rule);
  return rule;
}

/** Finds headers through INCLUDE alone. */
export function compile(call, major, args) {
  const includes = foldersIn(call, "INCLUDE").flatMap((folder) => ["-imsvc", folder]);
  const onUnix = args.map((arg) => arg.replace(/(?<=^[/-](?:F[op]|T[cp]|I|clang:-MF|clang:-o)).+/, call.toUnix));
  return relay(call, `clang-cl-${major}`, ["/D_UCRT", ...includes, ...onUnix]);
}

/** Finds libraries and start-up code through LIB alone. */
export function linkWith(call, major) {
  const args = withEnvironment(call, "LINK");
  return relay(call, `lld-link-${major}`, [
    ...["/nodefaultlib", "/entry:ehmatrix_entry", ...foldersIn(call, "LIB").map((folder) => `/libpath:${folder}`)],
    ...args.map((arg) => arg.replace(/C:\\.*/, call.toUnix)),
    ...[args.includes("/dll") ? "dll.obj" : "exe.obj", "new-delete.obj"],
    ...["/include:__imp_toolset_runtime", "toolset-runtime.lib"],
    ...["vcruntime140.lib", "ucrtbase.lib", "kernel32.lib", "ntdll.lib"],
  ]);
}

export async function clangCl(call, { folder, major }) {
  const done = await compile(call, major, withEnvironment(call, "CL"));
  const rule = call.args.find((arg) => arg.startsWith("/clang:-MF"));
  if (rule) translateRule(call, rule.slice("/clang:-MF".length));
  // The IR names its headers too.
  const ir = call.args.includes("/clang:-emit-llvm") && call.args.find((arg) => arg.startsWith("/clang:-o"));
  if (ir) translateRule(call, ir.slice("/clang:-o".length));
  return asOnWindows(call, { ...done, stdout: done.stdout.replace(/^(InstalledDir: ).*/m, (_, key) => key + folder) });
}

export const lldLink = async (call, { major }) => asOnWindows(call, await linkWith(call, major));

export async function gcc(call, { real, flags = [] }) {
  // gcc finds its files from where it lies, and hands their paths to an ld that reads another code page.
  const home = call.args.includes("-no-canonical-prefixes") ? call.calledAs : call.exe;
  if (call.args.includes("probe.exe") && /[^ -~]/.test(home)) {
    return { code: 1, stderr: "ld.exe: cannot find -lstdc++: No such file or directory\r\n" };
  }
  const done = await relay(call, real, [...flags, ...call.args]);
  if (call.args.includes("-MD")) translateRule(call, call.args[call.args.indexOf("-o") + 1].replace(/o$/, "d"));
  return asOnWindows(call, { ...done, stdout: done.stdout.replaceAll(":/", ";/") });
}
