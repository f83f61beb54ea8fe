/** Looks that operations show as their defaults. They stand apart, so that declaring a plot loads no drawing code. */

export const MODEL_LOOK = {
  deposition: { colour: "#0072b2", dash: "solid", width: 1.5 },
  hiatus: { colour: "#d55e00", dash: "dotted", width: 1.5 },
  erosive_intervals: false,
  legend: true,
} as const;
