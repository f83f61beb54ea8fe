// Only compiled. Each expected error shows that a type reached the user, and not `any`.
import { adm, type CallOptions, call, InputError, VERSION } from "stratahub";
import { createAdm } from "stratahub/adm";
import { decorana } from "stratahub/assemblage";
import { makeSample } from "stratahub/grains";
import { randomStream } from "stratahub/numerics";
import { p3 } from "stratahub/paleo";
import { runModel } from "stratahub/platform";

const model: adm.Adm = createAdm({ t: [0, 1], h: [0, 1] });
const options: CallOptions = { directory: "." };
export const completeness: unknown = await call("adm.get_completeness", { x: model }, options);
export const version: string = VERSION;
export const fault = (error: unknown): string => (error instanceof InputError ? error.message : "");

// @ts-expect-error
adm.createAdm({ t: "0, 1", h: [0, 1] });
// @ts-expect-error
decorana(1);
// @ts-expect-error
makeSample("book", { depth: 1, seed: 1 });
// @ts-expect-error
randomStream([], "purpose");
// @ts-expect-error
p3(1, { from: 0, to: 1, seed: true });
// @ts-expect-error
runModel({ model: "alcap" });
