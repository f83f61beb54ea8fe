import { inProcess } from "./runner/in-process.ts";
import { testEveryCase } from "./runner/suite.ts";

testEveryCase((root) => ({
  call: inProcess(root),
  obstacle(test) {
    const text = JSON.stringify(test);
    const writesRun = text.includes('"platform.run_model"') && text.includes('"path":');
    return writesRun ? "a run is written by a thread, which needs a build: hub.test.ts has this case" : undefined;
  },
}));
