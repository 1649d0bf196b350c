/** An array of numbers, with a level of nesting for each index. */
export type NumberArray = readonly number[] | readonly NumberArray[];

/** Each is there only if the config's `properties` lists it. */
export interface Properties {
  /** [x, y, z] in debye, on the axes of the input and about its origin. */
  readonly dipole?: readonly number[];
  /** The occupations of the active natural orbitals, descending. */
  readonly occupations?: readonly number[];
  /** Element [p][q] is the real part of <a+_q a_p>, summed over spin. */
  readonly rdm1?: readonly (readonly number[])[];
  /** Element [p][q][r][s] is the real part of <a+_p a+_r a_s a_q>, summed over spin. */
  readonly rdm2?: readonly (readonly (readonly (readonly number[])[])[])[];
  /** [x, y, z] for each atom in hartree per bohr, on the axes of the input: minus the derivative of the energy. */
  readonly forces?: readonly (readonly number[])[];
}

export interface PropertyFields {
  readonly properties?: Properties;
  /** With shots: the standard error of each number in `properties`. */
  readonly property_errors?: Properties;
}

export interface TransitionFields {
  /** With `transitions` among the properties: from the lowest state to this one, in the length form. */
  readonly oscillator_strength?: number;
}
