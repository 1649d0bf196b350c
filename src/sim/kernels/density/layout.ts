// The record of one map, as byte offsets. Both the kernels and the code that writes records import this file.

/** Three 32-bit integers. A stride is the bytes between the letters of a wire within a tile. */
export const KIND = 0;
export const STRIDE = 4;
export const TARGET_STRIDE = 8;

/** The lower three rows of a transfer matrix, and of its inverse. A CNOT has only a factor in the place of each. */
export const MATRIX = 16;
export const INVERSE = 112;
export const MATRIX_BYTES = 96;
export const RECORD_BYTES = 208;

/** Bits of the kind. A map on one wire is `SHIFTED` if it moves the maximally mixed state. */
export const CNOT = 1;
export const SHIFTED = 2;
export const VARIES = 4;
