/** The models as plain data. Their constructors check them; every other function relies on that. */
import { asFloat64, InputError, type Vector } from "../base/index.ts";
import type { Seed } from "../numerics/index.ts";
import { checkTiePoints, countSound, levelRounding, type TiePoints } from "./tie-points.ts";

/** Labels, which results inherit. Only `compare` and the dating of a section convert by them. */
export interface ModelUnits {
  readonly t_unit: string | null;
  readonly l_unit: string | null;
}

/** An age-depth model: height never falls, and stands still during a hiatus. */
export interface Adm extends TiePoints, ModelUnits {
  readonly kind: "adm";
}

/** A sediment accumulation curve: height falls during erosion. */
export interface Sac extends TiePoints, ModelUnits {
  readonly kind: "sac";
}

/** An ensemble of age-depth models, which need not share tie points. */
export interface Multiadm extends ModelUnits {
  readonly kind: "multiadm";
  readonly members: TiePoints[];
  /** A name for each member. */
  readonly labels?: string[];
  /** The seed that the members were drawn with. */
  readonly seed?: Seed;
}

export interface TiePointsInput {
  readonly t: Vector;
  readonly h: Vector;
}

export interface ModelInput extends TiePointsInput, Partial<ModelUnits> {}

export interface MultiadmInput extends Partial<ModelUnits> {
  readonly members: readonly TiePointsInput[];
  readonly labels?: readonly string[] | null;
  readonly seed?: Seed | null;
}

function risingTiePoints({ t, h }: TiePointsInput, place: ModelUnits & { member?: number }): TiePoints {
  const points = { t: asFloat64(t), h: asFloat64(h) };
  if (points.t.length >= 2 && countSound(points, false) === Math.max(t.length, h.length)) return points;
  const level = { t: points.t, h: levelRounding(points.h) };
  checkTiePoints(level, place);
  return level;
}

/** Like the other constructors, this keeps a Float64Array that it is given, without a copy. */
export function createAdm({ t, h, t_unit = null, l_unit = null }: ModelInput): Adm {
  return { kind: "adm", ...risingTiePoints({ t, h }, { t_unit, l_unit }), t_unit, l_unit };
}

export function createSac({ t, h, t_unit = null, l_unit = null }: ModelInput): Sac {
  const curve: Sac = { kind: "sac", t: asFloat64(t), h: asFloat64(h), t_unit, l_unit };
  checkTiePoints(curve, { mayDescend: true, t_unit, l_unit });
  return curve;
}

export function createMultiadm({ members, labels, seed, t_unit = null, l_unit = null }: MultiadmInput): Multiadm {
  if (members.length === 0) throw new InputError("members", "an ensemble needs at least one model.");
  if (labels && labels.length !== members.length) {
    throw new InputError("labels", `must name each of the ${members.length} members, but has ${labels.length}.`);
  }
  const checked = members.map((points, i) => risingTiePoints(points, { member: i + 1, t_unit, l_unit }));
  return {
    kind: "multiadm",
    members: checked,
    ...(labels && { labels: [...labels] }),
    t_unit,
    l_unit,
    ...(seed !== undefined && seed !== null && { seed }),
  };
}

/** What a function gives for `X`: one result for a single model, and a list of them for an ensemble. */
export type PerModel<X, Result> = X extends Multiadm ? Result[] : Result;

export function perModel<X extends Adm | Sac | Multiadm, Result>(
  x: X,
  f: (points: TiePoints) => Result,
): PerModel<X, Result> {
  return (x.kind === "multiadm" ? x.members.map((member) => f(member)) : f(x)) as PerModel<X, Result>;
}

/** What survives erosion: each height becomes the lowest of itself and all later ones. */
export function sacToAdm({ t, h, t_unit, l_unit }: Sac): Adm {
  const preserved = h.slice();
  for (let i = h.length - 2; i >= 0; i--) preserved[i] = Math.min(preserved[i], preserved[i + 1]);
  return createAdm({ t, h: preserved, t_unit, l_unit });
}

export function tieTimes<X extends Adm | Sac | Multiadm>(x: X): PerModel<X, Float64Array> {
  return perModel(x, ({ t }) => t);
}

export function tieHeights<X extends Adm | Sac | Multiadm>(x: X): PerModel<X, Float64Array> {
  return perModel(x, ({ h }) => h);
}

/** Relabels; nothing is converted. A unit that is left out stays, and null removes one. */
export function withUnits<X extends Adm | Sac | Multiadm>(x: X, units: Partial<ModelUnits>): X {
  const { t_unit = x.t_unit, l_unit = x.l_unit } = units;
  return { ...x, t_unit, l_unit };
}
