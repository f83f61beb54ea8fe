// A private hub that starts fast, for the clients. scripts/bundle-hub.mjs puts this beside the bundle that it runs.
const fs = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/private-hub.bundle`;
// Two builds of one version, such as Debian's and nodejs.org's, need not understand each other's code. The size tells them apart.
const node = `${process.version}-${process.platform}-${process.arch}-${fs.statSync(process.execPath).size}`;
const compiled = `${__dirname}/private-hub-${node}.v8`;

// Another Node than the one that built the package compiles the bundle itself.
const cachedData = fs.existsSync(compiled) ? fs.readFileSync(compiled) : undefined;
const script = new Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
const bundle = {};
script.runInThisContext()(bundle, require, __dirname);

if (require.main === module) {
  bundle.exports.serve({ private: true, host: "127.0.0.1", port: 0, root: "." }).catch((error) => {
    console.error(`stratahub: ${error.message}`);
    process.exit(1);
  });
} else {
  module.exports = { ...bundle.exports, saveCompiled: () => fs.writeFileSync(compiled, script.createCachedData()) };
}
