/** Carries objects between time and height. A kind of object has a file beside this one, and a case in `moveObject`. */
import { InputError, isRecord, type Vector } from "../../base/index.ts";
import type { Fossils, Taxonomy } from "../fossilsim.ts";
import { type HeightOptions, heightAt } from "../height-at.ts";
import type { Adm, Multiadm, PerModel } from "../model.ts";
import { type TimeOptions, timeAt } from "../time-at.ts";
import type { Phylo } from "../tree/phylo.ts";
import type { Tree } from "../tree/tree.ts";
import type { Axis, Direction } from "./direction.ts";
import { moveFossils, moveTaxonomy } from "./fossilsim.ts";
import { moveSeries, type Series, type SeriesInput } from "./series.ts";
import { moveSpecimens, type Specimens } from "./specimens.ts";
import { moveTree } from "./tree.ts";

type MovableObject<On extends Axis> =
  SeriesInput<On> | Specimens<On, Vector> | Tree | Fossils<Vector> | Taxonomy<Vector>;

/** Whatever has positions on the axis `On`. */
export type Movable<On extends Axis> = Vector | MovableObject<On>;

/** What `Obj` becomes on the axis `To` of the model `X`. */
export type Moved<Obj, X, To extends Axis> = Obj extends Vector
  ? PerModel<X, Float64Array>
  : Obj extends { kind: "pre_paleo_ts" }
    ? Specimens<To>
    : Obj extends { kind: "phylo" | "newick" }
      ? Phylo
      : Obj extends { kind: "fossils" }
        ? Fossils
        : Obj extends { kind: "taxonomy" }
          ? Taxonomy
          : Series<To>;

function moveObject(obj: MovableObject<"t"> | MovableObject<"h">, direction: Direction): object {
  switch (obj.kind) {
    case "pre_paleo_ts":
      return moveSpecimens(obj, direction);
    case "phylo":
    case "newick":
      return moveTree(obj, direction);
    case "fossils":
      return moveFossils(obj, direction);
    case "taxonomy":
      return moveTaxonomy(obj, direction);
    case "timelist":
    case "stratlist":
    case undefined:
    case null:
      return moveSeries(obj, direction);
    default:
      throw new InputError("obj", "must be a list of positions, a series, specimens, a tree, fossils or a taxonomy.");
  }
}

const isPositions = (obj: Movable<"t"> | Movable<"h">): obj is Vector => !isRecord(obj);

function singleModel(x: Adm | Multiadm): Adm {
  if (x.kind === "adm") return x;
  throw new InputError(
    "x",
    "an ensemble can move only a plain list of positions. Pass one model, or only the positions.",
  );
}

function intoSection(x: Adm, options: HeightOptions): Direction {
  return {
    from: "t",
    to: "h",
    move: (t) => heightAt(x, t, options),
    moveIntact: (t) => heightAt(x, t, { ...options, destructive: false }),
    moveClamped: (t) => heightAt(x, t, { destructive: false, out_dom_val_h: "strat_limits" }),
  };
}

function intoTime(x: Adm, options: TimeOptions): Direction {
  const move = (h: Vector): Float64Array => timeAt(x, h, options);
  return {
    from: "h",
    to: "t",
    move,
    moveIntact: move,
    moveClamped: (h) => timeAt(x, h, { bdry_pts_hiat: "consistent", out_dom_val_t: "time_limits" }),
  };
}

/** Moves an object into the section. What is lost keeps its place, with the height NaN; only lost fossils are dropped. */
export function timeToStrat<Obj extends Movable<"t">, X extends Adm | Multiadm>(
  obj: Obj,
  x: X,
  options: HeightOptions = {},
): Moved<Obj, X, "h"> {
  const moved = isPositions(obj) ? heightAt(x, obj, options) : moveObject(obj, intoSection(singleModel(x), options));
  return moved as Moved<Obj, X, "h">;
}

/** Moves an object into time. What cannot be dated keeps its place, with the time NaN; only such fossils are dropped. */
export function stratToTime<Obj extends Movable<"h">, X extends Adm | Multiadm>(
  obj: Obj,
  x: X,
  options: TimeOptions = {},
): Moved<Obj, X, "t"> {
  const moved = isPositions(obj) ? timeAt(x, obj, options) : moveObject(obj, intoTime(singleModel(x), options));
  return moved as Moved<Obj, X, "t">;
}
