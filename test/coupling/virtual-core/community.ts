/** Three species on a gradient from −1 to 1, of which `a` gives way to `c`. */
export const community = {
  kde_rescaled: {
    species: { a: { x: [-1, 1], y: [0.6, 0.1] }, b: { x: [-1, 1], y: [0.3, 0.3] }, c: { x: [-1, 1], y: [0.1, 0.6] } },
  },
  prob_species_occur: { x: [-1, 1], species: { a: [0.9, 0.4], b: [1, 1], c: [0.4, 0.9] } },
  orig_abund_data: { a: [60, 45, 30, 12, 0], b: [30, 35, 40, 28, 31], c: [0, 14, 30, 47, 65] },
};
