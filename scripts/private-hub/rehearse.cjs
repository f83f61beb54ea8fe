// V8 compiles a function when it first runs. This makes the small calls, and saves their code beside the bundle.
const { once } = require("node:events");
const { Packr } = require("msgpackr");
const WebSocket = require("ws");
const { operations, saveCompiled, startHub } = require(process.argv[2]);

async function rehearse(calls) {
  const hub = await startHub({ place: { directory: __dirname } });
  const socket = new WebSocket(hub.url);
  await once(socket, "open");
  for (const { name, example } of calls) {
    socket.send(new Packr({ useRecords: false }).pack({ jsonrpc: "2.0", id: 1, method: name, params: example }));
    await once(socket, "message");
  }
  await hub.close();
}

// Compiled code takes time to load too, so only the areas with small calls are rehearsed.
const examples = [...operations.keys()].filter((name) => /^(adm|client|paleo)\./.test(name)).map(operations.get);
rehearse(examples.filter(({ bounded }) => bounded))
  // Where a build may open no socket, the hub only starts a little later.
  .catch(() => {})
  .then(saveCompiled)
  // This fails if a declaration needs a library that the bundle cannot load.
  .then(() => [...operations.values()]);
