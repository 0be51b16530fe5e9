// Runs in Windows Node before ehmatrix does.
const fs = require("node:fs");

const { env, hold } = JSON.parse(process.env.EHMATRIX_TEST_SETTINGS);
// Wine would put its own PATH and TEMP in place of inherited ones.
Object.assign(process.env, env);

// A virus scanner: it opens fresh files and shares them with nobody. From in here it never comes too late.
const NO_SHARING = 0x10000000;
const held = new Set();

function scan(file, ms) {
  if (held.has(file)) return;
  held.add(file);
  const descriptor = fs.openSync(file, NO_SHARING);
  setTimeout(() => fs.closeSync(descriptor), ms).unref();
}

if (hold) {
  const { writeFileSync, statSync } = fs;
  fs.writeFileSync = (file, ...rest) => {
    writeFileSync(file, ...rest);
    if (hold.written.some((name) => String(file).endsWith(`\\${name}`))) scan(file, hold.ms);
  };
  // What a tool wrote is first noticed when ehmatrix looks whether it is there.
  fs.statSync = (file, ...rest) => {
    const stat = statSync(file, ...rest);
    if (stat && hold.built.some((name) => String(file).endsWith(`\\${name}`))) scan(file, hold.ms);
    return stat;
  };
}
