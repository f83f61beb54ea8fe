import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createSecureContext } from "node:tls";
import { InputError, messageOf } from "../base/index.ts";
import { fileFault } from "../disk/index.ts";
import type { Limits } from "../hub/index.ts";
import { type HubOptions, startHub } from "../hub/index.ts";
import { interruption } from "./terminal.ts";

interface Flags extends Partial<Limits> {
  readonly port: number;
  readonly host: string;
  readonly root: string;
  readonly threads?: number;
  readonly allowOrigin?: string[];
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly insecure?: boolean;
  readonly private?: boolean;
}

const LOOPBACK = /^(localhost|::1|127(\.\d{1,3}){3})$/;

function readTls({ tlsCert, tlsKey }: Flags): HubOptions["tls"] {
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  if (tlsCert === undefined || tlsKey === undefined)
    throw new InputError("--tls-cert, --tls-key", "give both or neither");
  const [cert, key] = [tlsCert, tlsKey].map((file) => {
    try {
      return fs.readFileSync(file, "utf8");
    } catch (error) {
      throw fileFault(file, error);
    }
  });
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw new InputError("--tls-cert, --tls-key", `are not a PEM certificate and its key (${messageOf(error)})`);
  }
  return { cert, key };
}

export async function serve(flags: Flags): Promise<void> {
  const { host, port, root, threads } = flags;
  const tls = readTls(flags);
  if (!LOOPBACK.test(host)) {
    if (flags.private)
      throw new InputError("--private", "opens every path to the client, so it needs a loopback --host");
    if (!tls && !flags.insecure) {
      throw new InputError(
        "--host",
        `${host} would send the token and data unencrypted; give --tls-cert and --tls-key, or --insecure`,
      );
    }
  }
  if (!fs.existsSync(root) || !fs.statSync(root).isDirectory())
    throw new InputError("--root", `${root} is not a folder`);

  const stops = [once(interruption(), "abort")];
  const place = { directory: path.resolve(root), confined: !flags.private };
  const token = (!flags.private && process.env.STRATAHUB_TOKEN) || undefined;
  const limits = Object.fromEntries(Object.entries(flags).filter(([name]) => name.startsWith("max")));
  const hub = await startHub({ place, limits, host, port, threads, tls, token, allowedOrigins: flags.allowOrigin });
  process.stdout.write(`${hub.url}\n`);
  if (flags.private) stops.push(once(process.stdin.resume(), "end"));
  await Promise.race(stops).finally(() => hub.close());
  // A client that never answers the closing handshake must not keep the process alive.
  process.exit(0);
}
