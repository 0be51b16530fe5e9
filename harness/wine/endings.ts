import type { Reply } from "../core/run/launcher.js";
import { HostLimit } from "../core/run/runner.js";

const STACK_OVERFLOW = 0xc00000fd;
const WINE_STUB = 0x80000100;

/** Wine ends a thread in silence when it has no stack left to raise the overflow on. Its log covers the probe's children too. */
function loggedOverflow({ log, processId }: Reply): boolean {
  const lines = log.matchAll(/([\da-f]{4,}):[\da-f]{4,}:err:virtual:.*stack overflow/g);
  return [...lines].some(([, id = ""]) => Number.parseInt(id, 16) === processId);
}

export function crashStatusOf(reply: Reply): number | undefined {
  const { started, status } = reply;
  if (reply.calledStub || (!started && status === WINE_STUB)) {
    const name = /unimplemented function ([\w.?@$]*\w)/i.exec(reply.log)?.[1];
    throw new HostLimit(`it calls ${name ?? "a function"}, which Wine does not implement`);
  }
  return loggedOverflow(reply) ? STACK_OVERFLOW : undefined;
}
