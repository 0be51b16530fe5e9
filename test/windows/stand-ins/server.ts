import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { buffer } from "node:stream/consumers";
import { drives, GCCS, GIT_LINK, INSTALLS, LLVMS, TOOLSETS, VSWHERE, WINGET } from "../machine.js";
import { cl, heldLink, link, undname } from "./msvc.js";
import { clangCl, gcc, lldLink } from "./relayed.js";

function vswhere({ args }, installs) {
  const products = args[args.indexOf("-products") + 1];
  const listed = installs.filter(({ product }) => product !== "BuildTools" || products === "*");
  const json = JSON.stringify(listed.map(({ product, ...install }) => ({ ...install, isPrerelease: false })));
  return { code: 0, stdout: Buffer.from(json, args.includes("-utf8") ? "utf8" : "latin1") };
}

function answer(call, state) {
  const owner = (list) => list.find(({ folder }) => call.exe.toLowerCase().startsWith(`${folder.toLowerCase()}\\`));
  if (call.exe === VSWHERE) return vswhere(call, state.installs);
  if (call.exe === GIT_LINK) return { code: 1, stderr: `link: extra operand '${call.args[2]}'\n` };
  if (call.exe === WINGET) return { code: 0 };
  if (call.name === "g++.exe") return gcc(call, owner(GCCS));
  if (call.name === "clang-cl.exe") return clangCl(call, owner(LLVMS));
  if (call.name === "lld-link.exe") return lldLink(call, owner(LLVMS));
  if (call.name === "undname.exe") return undname(call);
  if (call.name === "cl.exe") return cl(call, owner(TOOLSETS));
  return state.heldLinks-- > 0 ? heldLink(owner(TOOLSETS)) : link(call, owner(TOOLSETS));
}

function readCall(bytes) {
  const [exe, calledAs, cwd, count, ...rest] = bytes.toString("utf16le").split("\0");
  const args = rest.splice(0, Number(count));
  const variables = rest.map((variable) => variable.split(/=(.*)/s));
  const env = Object.fromEntries(variables.map(([name, value]) => [name.toUpperCase(), value]));
  return { exe, calledAs, name: exe.split("\\").at(-1), cwd, args, env };
}

/** Answers for every relay.exe of the prefix. A test may set `installs` and `heldLinks`, and reads `calls`. */
export async function serveStandIns(prefix) {
  const { toUnix, toWindows } = drives(prefix);
  const state = { installs: INSTALLS, heldLinks: 0, calls: [], close: () => server.close() };
  const server = net.createServer({ allowHalfOpen: true }, async (socket) => {
    socket.on("error", () => {});
    const call = readCall(await buffer(socket.iterator({ destroyOnReturn: false })));
    state.calls.push(call);
    let answered: Awaited<ReturnType<typeof answer>>;
    try {
      answered = await answer({ ...call, toUnix, toWindows }, state);
    } catch (error) {
      // With no answer the relay would wait until ehmatrix's time limit.
      socket.destroy();
      throw error;
    }
    const { code, stdout = "", stderr = "" } = answered;
    const head = Buffer.alloc(8);
    head.writeUInt32LE(code, 0);
    head.writeUInt32LE(Buffer.byteLength(stdout), 4);
    socket.end(Buffer.concat([head, Buffer.from(stdout), Buffer.from(stderr)]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  fs.writeFileSync(toUnix("C:\\stand-ins.port"), String(server.address().port));
  return state;
}
