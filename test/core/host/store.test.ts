import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { sha256 } from "../../../harness/core/host/stamps.js";
import { Store } from "../../../harness/core/host/store.js";
import { project } from "../../helpers/project.js";

test("an entry that release 0.1.0 wrote is a miss, and is replaced", () => {
  const folder = project();
  const content = '{"facts":{"old":true},"sizes":[]}\n';
  fs.writeFileSync(path.join(folder, "key"), sha256("key", content) + content);
  const store = new Store(folder);
  expect(store.get("key")).toBeUndefined();

  const entry = { metadata: { old: false }, files: [Buffer.from("bytes")] };
  store.put("key", entry);
  expect(store.get("key")).toEqual(entry);
});

test("a store is within its limit after every entry, and keeps the newest", () => {
  const [folder, limit] = [project({ "of-an-earlier-run": Buffer.alloc(90_000) }), 100_000];
  const store = new Store(folder, limit);
  for (let count = 0; count < 60; count++) {
    store.put(`key${count}`, { metadata: count, files: [Buffer.alloc(count * 1000)] });
    expect(store.bytes()).toBeLessThanOrEqual(limit);
    expect(store.get(`key${count}`)?.metadata).toBe(count);
  }
  store.put("huge", { metadata: 0, files: [Buffer.alloc(limit)] });
  expect([store.get("huge"), store.get("key59")?.metadata]).toEqual([undefined, 59]);
});
