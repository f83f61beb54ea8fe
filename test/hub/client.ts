import { spawn } from "node:child_process";
import { once } from "node:events";
import readline from "node:readline";
import WebSocket from "ws";
import { decodeFrame, encodeFrame } from "../../src/formats/wire/index.ts";
import { findOperation } from "../../src/operations/runtime/find.ts";
import { BIN } from "../command.ts";

/** Starts the built hub on loopback. */
export const serve = (...flags: string[]) => serveBy([process.execPath], ...flags);

/** `launcher` is a command that ends in Node and its options. */
export async function serveBy([command, ...options]: string[], ...flags: string[]) {
  const child = spawn(command, [...options, BIN, "serve", ...flags], { stdio: "pipe" });
  const exited = once(child, "exit");
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  const [url] = await once(readline.createInterface({ input: child.stdout }), "line");
  return { url, child, exited, stderr: () => stderr, stop: () => (child.kill() ? exited : undefined) };
}

export async function connect(url: string, options: WebSocket.ClientOptions = {}) {
  const socket = new WebSocket(url, options);
  // Every request under way listens for errors.
  await once(socket.setMaxListeners(0), "open");
  socket.on("message", (bytes, isBinary) => {
    const member = decodeFrame({ bytes, encoding: isBinary ? "msgpack" : "json" });
    const message = { isBinary, result: member("result"), error: member("error"), params: member("params") };
    socket.emit(member("method") ?? `reply ${member("id")}`, message);
  });
  const next = async (event: string) => (await once(socket, event))[0];
  const send = (message: object, encoding = "msgpack") =>
    socket.send(encodeFrame({ jsonrpc: "2.0", ...message }, encoding).bytes, { binary: encoding === "msgpack" });
  let lastId = 0;
  const request = (method: string, params?: unknown, { encoding = "msgpack", id = ++lastId, ...members } = {}) => {
    send({ id, method, params, ...members }, encoding);
    return next(`reply ${id}`);
  };
  return { socket, next, send, request };
}

/** Runs for seconds, and reports progress from the start. */
export const LONG_JOB = [
  "assemblage.simulate_gradient_quantile",
  { ...findOperation("assemblage.simulate_gradient_quantile").example, n_samples_sim: 290_000, n_specimens: 100 },
] as const;
