import { InputError } from "../../base/index.ts";
import { fieldPosition } from "../input/matrix.ts";
import { automaton } from "../processes/automaton/process.ts";
import { bed } from "../processes/bed/process.ts";
import { groundOf } from "../processes/flooding/water-depth.ts";
import { has, type Workspace } from "../processes/process.ts";
import { ownFluxes } from "./own-fluxes.ts";
import type { ByCell, Cell, Stage, Step } from "./stage.ts";

/** Runs a stage with its view of a step. Whatever it does through that keeps the records and the budget right. */
export function runnerOf(stage: Stage, work: Workspace): (index: number) => void {
  const { setup, grid, kernels, ledger, relief, production, scratch } = work;
  const { added, eroded, removed } = work.partOf(ownFluxes);
  const occupants = has(setup, automaton) ? work.partOf(automaton).occupants : null;
  const rock = has(setup, bed) ? work.partOf(bed) : null;
  const refuse = (fault: string): InputError => new InputError(`stage "${stage.name}"`, fault);
  let underWay: number | null = null;

  function cellAt(at: number): Cell {
    const [i, j] = fieldPosition(grid, at);
    return {
      i,
      j,
      x: (i - 1) * grid.dx,
      y: (j - 1) * grid.dx,
      water_depth: relief.sea_level - groundOf(relief)[at] + relief.subsidence - relief.height[at],
      sediment_height: relief.height[at],
      occupant: occupants?.[at] ?? 0,
    };
  }

  function cell(i: number, j: number): Cell {
    const isOn = (position: number, n: number): boolean => Number.isInteger(position) && position >= 1 && position <= n;
    if (isOn(i, grid.nx) && isOn(j, grid.ny)) return cellAt((j - 1) * grid.nx + i - 1);
    throw refuse(`cell (${i}, ${j}) is not on the grid of ${grid.nx} × ${grid.ny} cells, which are counted from 1`);
  }

  function indexOf(facies: string | number): number {
    const f = setup.facies.findIndex(({ name }, f) => (typeof facies === "string" ? name : f + 1) === facies);
    if (f >= 0) return f;
    const known = setup.facies.map(({ name }, f) => `${f + 1}${name === null ? "" : ` ("${name}")`}`);
    throw refuse(`there is no facies ${JSON.stringify(facies)}; the run has ${known.join(", ")}`);
  }

  /** All cells are asked before any is changed, so their order does not matter. */
  function evaluate(byCell: ByCell, what: string, index: number): Float64Array {
    if (index !== underWay) throw refuse("can change a step only while its `run` is under way");
    const values = new Float64Array(grid.cells).map((_, at) => {
      const value = typeof byCell === "function" ? byCell(cellAt(at)) : byCell;
      if (value >= 0 && Number.isFinite(value)) return value;
      const place = `step ${index}, in cell (${fieldPosition(grid, at).join(", ")})`;
      throw refuse(`${what} must be a finite number of at least 0, but is ${value} at ${place}`);
    });
    scratch.fill(0).set(values);
    return scratch;
  }

  const stepAt = (index: number): Step => ({
    index,
    time: setup.time.t0 + index * setup.time.dt,
    dt: setup.time.dt,
    sea_level: relief.sea_level,
    cell,
    scaleProduction(facies, factor) {
      if (stage.after !== "production") throw refuse('can scale production only with after: "production"');
      const grown = production.planes[indexOf(facies)];
      const factors = evaluate(factor, "the factor", index);
      const before = kernels.sum(grown);
      for (let at = 0; at < grid.cells; at++) grown[at] *= factors[at];
      ledger.produced += kernels.sum(grown) - before;
    },
    addSediment(facies, thickness) {
      const f = indexOf(facies);
      const supply = evaluate(thickness, "the thickness to add", index);
      kernels.addScaled(rock ? work.active_layer.planes[f] : relief.height, supply, 1);
      kernels.addScaled(added.planes[f], supply, 1);
      ledger.produced += kernels.sum(supply);
    },
    erode(thickness) {
      if (!rock)
        throw refuse(
          `cannot erode in "${setup.model}", which forgets what its rock is made of; use a model with transport`,
        );
      rock.takeOff(evaluate(thickness, "the thickness to erode", index), 1, removed);
      kernels.addScaled(eroded, removed, 1);
      ledger.denuded += kernels.sum(removed);
    },
  });

  return (index) => {
    underWay = index;
    const result: unknown = stage.run(stepAt(index));
    underWay = null;
    if (result instanceof Promise) throw refuse("is async, but a step does not wait; make `run` a plain function");
  };
}
