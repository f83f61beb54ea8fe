import { once } from "node:events";
import { Packr } from "msgpackr";
import WebSocket from "ws";
import { serve } from "../../hub/client.ts";
import { inProcess } from "./in-process.ts";
import type { Client } from "./suite.ts";

const packr = new Packr({ useRecords: false, variableMapSize: true });
const spellInfinity = (_: string, value: unknown) => (value === Infinity || value === -Infinity ? `${value}` : value);

/** Starts the built hub, and speaks to it as a stranger would: with none of our own codec. */
export async function startHub(root: string, encoding: "MessagePack" | "JSON"): Promise<Client> {
  const hub = await serve("--port", "0", "--root", root);
  const socket = new WebSocket(hub.url, { maxPayload: 2 ** 30 });
  await once(socket.setMaxListeners(0), "open");
  socket.on("message", (bytes: Buffer, isBinary) => {
    const message = isBinary ? packr.unpack(bytes) : JSON.parse(bytes.toString());
    socket.emit(`reply ${message.id}`, message, isBinary ? "MessagePack" : "JSON");
  });
  const ended = hub.exited.then(() => [{ error: { message: `the hub has ended: ${hub.stderr()}` } }, encoding]);
  let lastId = 0;
  return {
    twin: inProcess(root),
    async call(method, params) {
      const request = { jsonrpc: "2.0", id: ++lastId, method, params };
      socket.send(encoding === "JSON" ? JSON.stringify(request, spellInfinity) : packr.pack(request));
      const [{ result, error }, repliedIn] = await Promise.race([once(socket, `reply ${request.id}`), ended]);
      if (repliedIn !== encoding) throw new Error(`${method}: a request in ${encoding} was answered in ${repliedIn}`);
      if (error) throw Object.assign(new Error(`${method}: ${error.message}`), { code: error.code });
      return result;
    },
    stop() {
      socket.close();
      return hub.stop();
    },
  };
}
