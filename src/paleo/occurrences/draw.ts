/** One taxon's finds in one section. */
import { numberOf, type Random } from "../../numerics/index.ts";
import { Bell } from "../snd-niche.ts";
import type { Beds } from "./beds.ts";
import type { Conditions } from "./conditions.ts";
import type { Response, Taxon } from "./taxa.ts";

/** The gradient of a section's ecology or taphonomy. `doubt` is told of a chance that is missing or outside [0, 1]. */
export interface Filter {
  readonly conditions: Conditions;
  doubt(chance: number, position: number): void;
}

interface Section {
  readonly beds: Beds;
  readonly ecology: Filter;
  readonly taphonomy: Filter;
  readonly random: Random;
}

export class Finds {
  t = new Float64Array(4096);
  h = new Float64Array(4096);
  count = 0;

  add(t: number, h: number): void {
    if (this.count === this.t.length) this.grow();
    this.t[this.count] = t;
    this.h[this.count++] = h;
  }

  private grow(): void {
    const { t, h, count } = this;
    this.t = new Float64Array(2 * count);
    this.h = new Float64Array(2 * count);
    this.t.set(t);
    this.h.set(h);
  }
}

function chanceAt(response: Response, { conditions, doubt }: Filter, bed: number, within: number): number {
  const chance =
    typeof response === "function"
      ? numberOf(response(conditions.level(bed, within)))
      : response.at(conditions.number(bed, within));
  if (chance >= 0 && chance <= 1) return chance;
  doubt(chance, conditions.position(bed, within));
  return chance > 1 ? 1 : 0;
}

/**
 * Adds the finds between two recorded times, upwards. The gaps between fossils are exponential, and each stays if one
 * uniform draw lies below the product of its two chances.
 */
export function drawFinds(taxon: Taxon, from: number, to: number, section: Section, finds: Finds): void {
  const { rate, niche, potential } = taxon;
  const { beds, ecology, taphonomy, random } = section;
  const bell = niche instanceof Bell ? niche : undefined;
  for (let elapsed = 0; ; ) {
    elapsed -= Math.log(random()) / rate;
    const recorded = from + elapsed;
    if (!(recorded < to)) return;
    const bed = beds.bedAt(recorded);
    const within = recorded - beds.below[bed];
    const draw = random();
    if (bell?.fallsShort(ecology.conditions.number(bed, within), draw)) continue;
    const lives = niche ? chanceAt(niche, ecology, bed, within) : 1;
    if (draw >= lives || (potential && draw >= lives * chanceAt(potential, taphonomy, bed, within))) continue;
    finds.add(beds.t[bed] + within, beds.heightIn(bed, within));
  }
}
