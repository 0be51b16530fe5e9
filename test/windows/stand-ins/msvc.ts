import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";
import iconv from "iconv-lite";
import { withFuncletProcedures } from "./funclets.js";
import { listingOf } from "./listing.js";
import { compile, linkWith, translateRule, withEnvironment } from "./relayed.js";

// Stand-ins for cl.exe and link.exe. They talk as those do, and clang-cl and lld-link do the work,
// so nothing that they build says anything about MSVC.

const LLVM = 19;
const KNOWN_OPTION =
  /^[/-](nologo$|c$|M[DT]d?$|O[d12]$|std:|EH|GX|[DIU].|F[opa]|FAc$|Y[cu]|Z7$|T[cp].|W[0-4X]$|w$|utf-8$|clr$)/;

const ENGLISH = {
  banner: (version, arch) => `Microsoft (R) C/C++ Optimizing Compiler Version ${version} for ${arch}`,
  commandLine: "Command line",
  D9002: (option) => `ignoring unknown option '${option}'`,
  D8016: (option) => `'/clr' and '${option}' command-line options are incompatible`,
  D8040: () => "error creating or communicating with child process",
  C1001: () => "Internal compiler error.",
  C1083: (name) => `Cannot open include file: '${name}': No such file or directory`,
  C2065: (name) => `'${name}': undeclared identifier`,
  C4996: (name) => `'${name}': was declared deprecated`,
  note: "see declaration",
  creating: (library) => `   Creating library ${library}.lib and object ${library}.exp`,
  LNK1120: "1 unresolved externals",
  LNK2019: (name) => `unresolved external symbol "${name}" referenced in function main`,
  LNK1104: (name) => `cannot open file '${name}'`,
};

const GERMAN = {
  banner: (version, arch) => `Microsoft (R) C/C++-Optimierungscompiler Version ${version} für ${arch}`,
  commandLine: "Befehlszeile",
  D9002: (option) => `Unbekannte Option "${option}" wird ignoriert.`,
  D8016: (option) => `Die Befehlszeilenoptionen "/clr" und "${option}" sind inkompatibel.`,
  D8040: () => "Fehler beim Erstellen eines untergeordneten Prozesses.",
  C1001: () => "Interner Compilerfehler.",
  C1083: (name) => `Datei (Include) kann nicht geöffnet werden: "${name}": No such file or directory`,
  C2065: (name) => `"${name}": nichtdeklarierter Bezeichner`,
  C4996: (name) => `"${name}": wurde als veraltet deklariert`,
  note: "Siehe Deklaration",
  creating: (library) => `   Bibliothek "${library}.lib" und Objekt "${library}.exp" werden erstellt.`,
  LNK1120: "1 nicht aufgelöste Externe",
  LNK2019: (name) => `Verweis auf nicht aufgelöstes externes Symbol "${name}" in Funktion "main".`,
  LNK1104: (name) => `Datei "${name}" kann nicht geöffnet werden.`,
};

/** Redirected output is in the console's code page, which under Wine is 437. */
function printed(code, stdout, stderr = []) {
  const encode = (lines) => iconv.encode(lines.map((line) => `${line}\r\n`).join(""), "cp437");
  return { code, stdout: encode(stdout), stderr: encode(stderr) };
}

function diagnosticsOf(text, say) {
  const found = text.matchAll(/^(.+)\((\d+),\d+\): (?:fatal )?(error|warning|note): (.*)$/gm);
  return [...found].flatMap(([, file, line, severity, message]) => {
    const deprecated = /^'(.+?)' is deprecated/.exec(message)?.[1];
    if (severity === "warning") return deprecated ? `${file}(${line}): warning C4996: ${say.C4996(deprecated)}` : [];
    // A note has no code, and the arguments of a template follow it on lines of their own.
    if (severity === "note")
      return [`${file}(${line}): note: ${say.note}`, "        with", "        [", "            T=int", "        ]"];
    const missing = /^'(.+)' file not found/.exec(message)?.[1];
    const undeclared = /^use of undeclared identifier '(.+?)'/.exec(message)?.[1];
    if (missing) return `${file}(${line}): fatal error C1083: ${say.C1083(missing)}`;
    return `${file}(${line}): error ${undeclared ? `C2065: ${say.C2065(undeclared)}` : `C2059: ${message}`}`;
  });
}

const ruleBeside = (file) => path.win32.join(path.win32.dirname(file), "headers.d");

function writeDependencies(call, name) {
  const [, , ...headers] = translateRule(call, ruleBeside(name)).match(/(?:\\ |[^\s\\])+/g) ?? [];
  const Includes = headers.map((header) => path.win32.resolve(call.cwd, header.replaceAll("\\ ", " ")).toLowerCase());
  fs.writeFileSync(
    call.toUnix(path.win32.resolve(call.cwd, name)),
    JSON.stringify({ Version: "1.2", Data: { Includes } }),
  );
}

/** What cl.exe would write beside the code: its own kind of debug information, and a listing. */
async function compileAsCl(call, args) {
  const inFolder = (name) => path.join(call.toUnix(call.cwd), name);
  const fileOf = (option) => args.find((arg) => arg.startsWith(option))?.slice(option.length);
  const plain = args.filter((arg) => !/^\/F(Ac|a)/.test(arg));
  const done = await compile(call, LLVM, plain);
  // A database's commands share the user's folder, and with a precompiled header clang-cl writes no assembly.
  const hasOwnFolder = fileOf("/Fo") && !path.win32.isAbsolute(fileOf("/Fo"));
  if (done.code === 0 && args.includes("/Z7") && hasOwnFolder) {
    await compile(call, LLVM, [...plain, "/clang:-S", "/clang:-masm=att", "/clang:-ocode.s"]);
    fs.writeFileSync(inFolder("code.s"), withFuncletProcedures(fs.readFileSync(inFolder("code.s"), "utf8")));
    await execa(`clang-cl-${LLVM}`, ["/c", `/Fo${fileOf("/Fo")}`, "code.s"], { cwd: inFolder(".") });
    fs.unlinkSync(inFolder("code.s"));
  }
  if (done.code === 0 && args.includes("/FAc"))
    fs.writeFileSync(inFolder(fileOf("/Fa")), await listingOf(inFolder(fileOf("/Fo"))));
  return done;
}

export async function cl(call, { cl: version, folder, german }) {
  const say = german ? GERMAN : ENGLISH;
  const complain = (level, id, option) => `cl : ${say.commandLine} ${level} ${id} : ${say[id](option)}`;
  const target = call.exe.split("\\").at(-2);
  // A cross compiler's DLLs lie beside the native one.
  if (target !== "x64" && !call.env.PATH.toLowerCase().includes(`${folder}\\bin\\hostx64\\x64`.toLowerCase())) {
    return { code: 0xc0000135 };
  }
  const args = withEnvironment(call, "CL");
  if (args.length === 0) return printed(0, ["usage: cl [ option... ] filename..."], [say.banner(version, target)]);

  if (!args.at(-1).startsWith("/")) args.push(`/Tp${args.pop()}`);
  const at = args.indexOf("/sourceDependencies");
  const [, dependencies] = at < 0 ? [] : args.splice(at, 2);
  const ignored = args.filter((arg) => !KNOWN_OPTION.test(arg)).map((arg) => complain("warning", "D9002", arg));
  const synchronous = args.find((arg) => arg.startsWith("/EHs"));
  if (args.includes("/clr") && synchronous) return printed(2, [], [complain("error", "D8016", synchronous)]);

  const source = path.win32.basename(args.find((arg) => /^\/T[cp]/.test(arg)).slice(3));
  const { code, stderr } = await compileAsCl(call, [
    ...[`-fms-compatibility-version=${version}`, "/DSTAND_IN_FOR_CL", "/diagnostics:column", "-fno-crash-diagnostics"],
    ...(dependencies ? ["/clang:-MD", `/clang:-MF${ruleBeside(dependencies)}`] : []),
    ...args.filter((arg) => KNOWN_OPTION.test(arg)),
  ]);
  if (stderr.includes("Stack dump")) {
    return printed(2, [source, `${source}(1) : fatal error C1001: ${say.C1001()}`], [complain("error", "D8040")]);
  }
  if (code === 0 && dependencies) writeDependencies(call, dependencies);
  return printed(code === 0 ? 0 : 2, [source, ...diagnosticsOf(call.toWindows(stderr), say)], ignored);
}

/** LLVM's demangler, in the words of Microsoft's. */
export async function undname({ args }) {
  const { stdout } = await execa("llvm-undname", args, { reject: false });
  const answers = stdout.replace(/^(\?.*)\n(.+)$/gm, 'Undecoration of :- "$1"\nis :- "$2"');
  return printed(0, ["Microsoft (R) C++ Name Undecorator", "", ...answers.split("\n")]);
}

/** What it says while a virus scanner has its input. */
export const heldLink = ({ german }) =>
  printed(1104, [`LINK : fatal error LNK1104: ${(german ? GERMAN : ENGLISH).LNK1104("probe.obj")}`]);

export async function link(call, { german }) {
  const say = german ? GERMAN : ENGLISH;
  const { code, stderr } = await linkWith(call, LLVM);
  const output = path.win32.parse(call.args.find((arg) => arg.startsWith("/out:"))?.slice(5) ?? "");
  if (code === 0) return printed(0, output.ext === ".dll" ? [say.creating(output.name)] : []);
  const symbol = /undefined symbol: (.*)/.exec(stderr)?.[1];
  if (symbol)
    return printed(1120, [
      `probe.obj : error LNK2019: ${say.LNK2019(symbol)}`,
      `${output.base} : fatal error LNK1120: ${say.LNK1120}`,
    ]);
  const unopened = /could not open '(.+?)'/.exec(stderr)?.[1];
  return unopened ? printed(1104, [`LINK : fatal error LNK1104: ${say.LNK1104(unopened)}`]) : printed(1, [stderr]);
}
