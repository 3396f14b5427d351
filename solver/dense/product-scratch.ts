/** Reals of scratch that one thread needs for `addDenseProduct` in the kernels. */
export const PRODUCT_SCRATCH = 96 * 192 + 4 * 192 + 64;
