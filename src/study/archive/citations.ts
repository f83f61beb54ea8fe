import { QUARTZ_MODEL_NAMES, QUARTZ_MODELS } from "../../grains/index.ts";
import { mentions } from "../refs.ts";
import type { Study } from "../study.ts";

export interface Citation {
  readonly text: string;
  readonly doi?: string;
}

/** The sources of the methods, each with the operations that rest on it. A test holds CITATION.cff to them. */
export const SOURCES: readonly (Citation & { readonly operations: RegExp })[] = [
  {
    operations: /^adm\./,
    text: "Hohmann, N. (2024). admtools: R package for estimating age-depth models and transform data.",
    doi: "10.5281/zenodo.15479049",
  },
  {
    operations: /^adm\.(sedrate|strat_cont)_to_multiadm/,
    text: "Hohmann, N., De Vleeschouwer, D., Batenburg, S. & Jarochowska, E. (2025). Nonparametric estimation of age–depth models from sedimentological and stratigraphic information. Geochronology 7, 427–448.",
    doi: "10.5194/gchron-7-427-2025",
  },
  {
    operations: /^paleo\./,
    text: "Hohmann, N. & Jarochowska, E. (2025). StratPal: An R package for creating stratigraphic paleobiology modelling pipelines. Methods in Ecology and Evolution 16, 678–686.",
    doi: "10.1111/2041-210X.14507",
  },
  {
    operations: /^assemblage\.(?!read|downweight|.*decorana)/,
    text: "Belanger, C. L. & Bapst, D. W. (2023). Simulating our ability to accurately detect abrupt changes in assemblage-based paleoenvironmental proxies. Palaeontologia Electronica 26(2).",
    doi: "10.26879/1282",
  },
  {
    operations: /^assemblage\.(simulate|drill|get_sample_dca|downweight|.*decorana)/,
    text: "Hill, M. O. & Gauch, H. G. (1980). Detrended correspondence analysis: an improved ordination technique. Vegetatio 42, 47–58.",
  },
  {
    operations: /^platform\./,
    text: "Hidding, J., Jarochowska, E., Hohmann, N., Liu, X., Burgess, P. & Spreeuw, H. (2025). CarboKitten.jl – an open source toolkit for carbonate stratigraphic modeling. Preprint.",
    doi: "10.5194/egusphere-2025-4561",
  },
  {
    operations: /^grains\./,
    text: "Dietze, M., Kreutzer, S., Fuchs, M. C. & Meszner, S. (2022). sandbox – creating and analysing synthetic sediment sections with R. Geochronology 4, 323–338.",
    doi: "10.5194/gchron-4-323-2022",
  },
  {
    operations: /^grains\.measure/,
    text: "Friedrich, Kreutzer & Schmidt (2016). Quaternary Geochronology 35, 88–100.",
  },
  {
    operations: /^grains\.analyse/,
    text: "Galbraith, R. F. (2002). A note on the variance of a background-corrected OSL count. Ancient TL 20, 49–51.",
  },
];

export function citationsOf(study: Study): Citation[] {
  const steps = Object.values(study.steps);
  const methods = SOURCES.filter(({ operations }) => steps.some(({ op }) => operations.test(op)));
  const models = QUARTZ_MODEL_NAMES.filter((name) => mentions(steps, name));
  return [
    ...methods.map(({ text, doi }) => ({ text, doi })),
    ...models.map((name) => ({ text: QUARTZ_MODELS[name].citation })),
  ];
}
