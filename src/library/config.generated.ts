// Written by `npm run generate` from the schema and the catalogs.

import type { Hamiltonian } from './built-hamiltonian.js';
import type { PauliSum } from './pauli.js';

/**
 * A config as data, for an editor to complete and check. Names have the letter case that `ritz list` shows, and
 * those of plug-ins are not known here.
 *
 * @example
 * const config = { hamiltonian: { terms: 'Z0 + X0' }, optimizer: { type: 'adam', stepsize: 0.1 } } satisfies Config;
 */
export type Config = {
  /** The version of the config format, which a stored config carries. Version 1 has the defaults of release 1. */
  format_version?: number | Variable;
  /** Names the experiment and its folder. Default: the file's name. */
  name?: string | number;
  /** All randomness derives from it. Default: `0`. */
  seed?: number | Variable;
  /** Named values for use anywhere else in the config. */
  variables?: Record<string, unknown> | Variable;
  /** The operator whose lowest energy is sought: exactly one of terms, file, molecule, model and sparse. */
  hamiltonian?: {
    /** A Pauli sentence: as text, as a list of terms or [coefficient, word] pairs, or as a map of word: coefficient. */
    terms?: string | number | ReadonlyArray<unknown> | Record<string, unknown> | PauliSum;
    /** A geometry, integrals, an operator or a matrix; - is standard input. */
    file?: string;
    /** The format of `file`. Default: found from its content. */
    format?: FormatName | Variable;
    /** Which geometry of an XYZ file, counted from 0; a sweep may give `all`. Default: the first. */
    frame?: number | Variable;
    /** A model on a lattice or a graph. */
    model?: ModelChoice | Variable;
    /** A Hermitian matrix of size 2^qubits, as compressed sparse rows. */
    sparse?: {
      /** Where each row begins in `indices` and `data`, and then their length. */
      indptr: ReadonlyArray<number | Variable> | Variable;
      /** The column of each entry, counted from 0. */
      indices: ReadonlyArray<number | Variable> | Variable;
      /** The value of each entry: a number, or [re, im]. */
      data: ReadonlyArray<number | ReadonlyArray<number | Variable> | Variable> | Variable;
    } | Variable;
    /** A molecule, whose integrals and Hartree-Fock orbitals are computed. */
    molecule?: {
      /** A list of [element, x, y, z], text such as "Li 0 0 0; H 0 0 1.6", or a Z-matrix. */
      atoms?: string | ReadonlyArray<string | ReadonlyArray<string | number | ReadonlyArray<string | number>>>;
      /** An XYZ file or a Z-matrix file, in place of `atoms`. */
      xyz?: string;
      /** A basis set by name, or the path of one in NWChem format. A map gives one for each element, and may have a `default`. Default: `"sto-3g"`. */
      basis?: BasisSetName | OtherText | Record<string, BasisSetName | OtherText | Variable> | Variable;
      /** Six d functions rather than five, and so on. Default: as the basis set defines. */
      cartesian?: boolean | Variable;
      /** Default: 0, or what the XYZ comment says with charge=. */
      charge?: number | Variable;
      /** 2S + 1. Default: the lowest possible. */
      multiplicity?: number | Variable;
      /** The unit of the coordinates. Default: `"angstrom"`. */
      unit?: 'angstrom' | 'bohr' | Variable;
      /** Move the atoms, by up to 0.003 angstrom or so, onto the point group that they nearly have. Default: `false`. */
      symmetrize?: boolean | Variable;
      /** Take the lowest Hartree-Fock solution even if it lacks the molecule's symmetry. Default: `false`. */
      break_symmetry?: boolean | Variable;
    } | Variable;
    /** The electrons and orbitals of a molecule or an FCIDUMP that go onto qubits. */
    active?: {
      /** The others are frozen in the lowest orbitals. Default: all. */
      electrons?: number | Variable;
      /** How many follow the frozen ones, or a list of them counted from 0 by energy. Default: all. */
      orbitals?: number | ReadonlyArray<number | Variable> | Variable;
      /** Take the orbitals that are most like these, such as [Fe 3d, O 2p] or [0 C 2pz] (AVAS). */
      atomic_orbitals?: string | ReadonlyArray<string>;
      /** The least weight in `atomic_orbitals` that makes an orbital active. Default: `0.2`. */
      threshold?: number | Variable;
      /** Count among MP2's natural orbitals, by falling occupation, and not among Hartree-Fock's. Default: `false`. */
      natural?: boolean | Variable;
      /** How many of the highest filled orbitals of each irrep are active, as in {A1: 1, B2: 1}. */
      occupied?: Record<string, number | Variable> | Variable;
      /** How many of the lowest empty orbitals of each irrep are active. */
      virtual?: Record<string, number | Variable> | Variable;
    } | Variable;
    /** Keep the core orbitals, or this many of the lowest, filled and off the qubits. Default: `false`. */
    freeze_core?: boolean | number | Variable;
    /** Turn a molecule's orbitals to lower the energy: CASSCF, or under `run` orbital-optimised VQE. Default: `false`. */
    optimize_orbitals?: boolean | {
      /** The weight of each of the `states` in the energy that is lowered. Default: equal ones. */
      weights?: ReadonlyArray<number | Variable> | Variable;
      /** The norm of the orbital gradient at which to stop. Default: 1e-6 for CASSCF, and 1e-4 for VQE. */
      tolerance?: number | Variable;
      /** The most rotations that are tried. Default: 100. */
      max_iterations?: number | Variable;
    } | Variable;
    /** A result or its folder, whose optimised orbitals are taken over, or whose active space is followed. */
    orbitals_from?: string;
    /** Default: the fewest that hold the operator. */
    qubits?: number | Variable;
    /** Labels for the qubits, in order. Words then read Z(a) X(aux). */
    wires?: ReadonlyArray<string | number> | Variable;
    /** Gives an operator its Hartree-Fock state and its sector. */
    electrons?: number | Variable;
    /** 2S + 1, which sets the alpha and beta counts. Default: the lowest. */
    multiplicity?: number | Variable;
    /** Seek only the states whose total spin S is that of the multiplicity, and none of higher spin. Default: `false`. */
    spin_pure?: boolean | Variable;
    /** Seek only the states of this symmetry, such as B2, or a number of an FCIDUMP's ORBSYM. */
    irrep?: string | number;
    /** How fermions become qubits. For a qubit operator, how they became so. Default: `"jordan-wigner"`. */
    mapping?: MappingName | Variable;
    /** Mode 2p is alpha and 2p+1 beta, or all the alpha modes come first. Default: `"interleaved"`. */
    spin_order?: 'interleaved' | 'blocked' | Variable;
    /** Remove a qubit for each Z2 symmetry, in the Hartree-Fock state's sector. Default: `false`. */
    taper?: boolean | Variable;
  } | Hamiltonian | PauliSum | Variable;
  /** The circuit. Default: uccsd where the electrons are known, adapt for spinless fermions, else hardware-efficient. */
  ansatz?: AnsatzChoice | Variable;
  /** Starting values: a map by name, a list, zeros, random, mp2, or the path of a result.json. */
  parameters?: Record<string, number | string> | ReadonlyArray<unknown> | 'zeros' | 'random' | 'mp2' | OtherText | Float64Array | Variable;
  /** What to do to the circuit before it runs: a list of passes, or a map of named stages to such lists. */
  passes?: ReadonlyArray<PassChoice | Variable> | Record<string, ReadonlyArray<PassChoice | Variable> | Variable> | Variable;
  /** Shots for each measured circuit; a list is a shot vector. Absent means exact. */
  shots?: number | ReadonlyArray<number | Variable> | Variable;
  /** In place of shots: the standard error wanted of each energy. */
  precision?: number | Variable;
  /** How a simulator draws its shots. Default: `"multinomial"`. */
  sampler?: SamplerChoice | Variable;
  /** Which terms are measured by the same circuit. */
  grouping?: {
    /** How terms are put into groups. With precision or max_groups, the default is overlapping. Default: `"sorted-insertion"`. */
    method?: GroupingMethodName | Variable;
    /** Which terms may share a group. Default: `"qubit-wise"`. */
    relation?: RelationName | Variable;
    /** How the shots are shared among the groups. With precision, proxy, overlapping or basis-rotation, the default is planned. Default: `"uniform"`. */
    allocation?: AllocationName | Variable;
    /** The state that a plan is made for. Default: cisd with electrons, else mixed. */
    proxy?: ProxyName | Variable;
    /** The most circuits that the plan may have. */
    max_groups?: number | Variable;
  } | Variable;
  /** What `eval` measures at the start, and `run` at its optimum: expval, var, probs, counts, sample, state, fidelity or entropy. Lists may nest, and the results keep the nesting. */
  measurements?: ReadonlyArray<unknown> | Variable;
  /** The errors of a device. They act on the circuit as the pass decompose writes it. */
  noise?: {
    /** After each one-qubit gate, its qubit becomes maximally mixed with this probability. */
    one_qubit?: number | Variable;
    /** After each CNOT, its two qubits become maximally mixed with this probability. */
    two_qubit?: number | Variable;
    /** The lifetime of 1, in seconds. Default: infinite. */
    t1?: number | Variable;
    /** The lifetime of coherences, in seconds. Default: twice t1, which is also the most. */
    t2?: number | Variable;
    /** The seconds that a one-qubit gate relaxes for. */
    one_qubit_time?: number | Variable;
    /** The seconds that a CNOT relaxes for. */
    two_qubit_time?: number | Variable;
    /** The probabilities that a shot reads 1 for 0 and 0 for 1, or one number for both. */
    readout?: number | ReadonlyArray<number | Variable> | Variable;
    /** An IBM calibration file, in place of the keys above. Its medians are used unless qubits is given. */
    device?: string;
    /** The device's qubit for each wire. A CNOT then needs a coupler. */
    qubits?: ReadonlyArray<number | Variable> | Variable;
  } | Variable;
  /** The ways in which an energy is corrected for noise. Their order does not matter. */
  mitigation?: ReadonlyArray<MitigationChoice | Variable> | Variable;
  /** Parameters that are held at their starting values. */
  frozen?: ReadonlyArray<string> | Variable;
  /** What runs the circuit. Default: `"auto"`. */
  backend?: BackendChoice | Variable;
  /** Default: lbfgs, or adam with shots. */
  optimizer?: OptimizerChoice | Variable;
  /** Default: adjoint where the backend has it and there are no shots, else parameter-shift. */
  gradient?: GradientMethodChoice | Variable;
  /** How many of the lowest states to find. Default: `1`. */
  states?: number | Variable;
  /** How `run` finds the excited states: by a search for each, or all from the ground state by qEOM. Default: `"deflation"`. */
  excited?: 'deflation' | 'qeom' | Variable;
  /** Under spin_pure or irrep, the energy added for each unit by which S² or a symmetry is off. By default it is raised until they hold. */
  symmetry_penalty?: number | Variable;
  /** The energy added for full overlap with a lower state. By default it is raised until the states are orthogonal. */
  overlap_penalty?: number | Variable;
  /** What `run`, `eval` and `exact` give of each state of electrons, beside its energy. */
  properties?: ReadonlyArray<PropertyName | Variable> | Variable;
  /** Classical methods whose energies, in the same active space, are given beside the result. */
  compare?: ReadonlyArray<'mp2' | 'cisd' | 'ccsd' | 'ccsd(t)' | Variable> | Variable;
  /** Compare with the exact energy; `auto` does so when that is cheap. Default: `"auto"`. */
  exact?: boolean | 'auto' | Variable;
  /** For `relax`, which optimises the geometry. */
  relax?: {
    /** What finds the state at each geometry. The flag --exact sets it. Default: `"vqe"`. */
    solver?: 'vqe' | 'exact' | Variable;
    /** The geometry has converged once no atom feels a larger force, in hartree per bohr. Default: `0.0001`. */
    max_force?: number | Variable;
    /** The most times that the atoms are moved. Default: `100`. */
    max_steps?: number | Variable;
  } | Variable;
  /** How `landscape` samples the energy and its gradient. */
  landscape?: {
    /** How many random points to take. Default: `1000`. */
    samples?: number | Variable;
  } | Variable;
  /** The dynamical Lie algebra that `dla` reports on. */
  lie?: {
    /** A list of Pauli sentences; hamiltonian, for each of its words; or ansatz, for its rotations. Default: `"hamiltonian"`. */
    generators?: 'hamiltonian' | 'ansatz' | OtherText | ReadonlyArray<string> | ReadonlyArray<PauliSum | string> | Variable;
    /** Analyse the algebra on the smallest subspace that holds the initial state and that the generators keep. Default: `false`. */
    restrict?: boolean | Variable;
    /** Stop a closure that is larger, and report a lower bound. Default: stop after a fixed amount of work. */
    max_dimension?: number | Variable;
  } | Variable;
  /** What `batch` does at each point. Default: `"run"`. */
  task?: 'run' | 'exact' | 'eval' | 'hamiltonian' | 'compile' | 'group' | 'dla' | 'landscape' | 'relax' | Variable;
  /** For `batch`: a list of values, or `{from, to, steps, spacing}`, for each variable or dotted key. Whole numbers need no `steps`. */
  sweep?: Record<string, ReadonlyArray<unknown> | {
    from?: number | Variable;
    to?: number | Variable;
    steps?: number | Variable;
    spacing?: 'linear' | 'log' | Variable;
  } | 'all' | Variable> | Variable;
  /** For `batch`: named experiments. Each is a map of variables or dotted keys to their values. */
  cases?: Record<string, Record<string, unknown> | null | Variable> | Variable;
  /** Take only this one of the `cases`. */
  case?: string | number;
  /** For `batch`: named sums of the energies of cases, such as `gap: triplet - singlet`. */
  differences?: Record<string, string> | Variable;
  /** The unit of the `differences`. Default: `"hartree"`. */
  units?: UnitName | Variable;
  /** For `batch`: start each point from the parameters of the one before it along the last swept key. Default: `false`. */
  warm_start?: boolean | Variable;
  /** For `batch`: take the active space that best overlaps the previous point's, along the last swept key. Default: `false`. */
  follow_orbitals?: boolean | Variable;
};

/** Text that refers to a variable. */
type Variable = `${string}\${${string}}${string}`;

/** Any text, written so that an editor still offers the words beside it. */
type OtherText = string & {};

/** The name of a built-in format. */
type FormatName =
  | 'npz' | 'npy'
  | 'mtx' | 'matrix-market'
  | 'fcidump'
  | 'z-matrix' | 'zmatrix' | 'zmat'
  | 'matrix'
  | 'xyz'
  | 'symmer'
  | 'cirq'
  | 'qulacs'
  | 'qiskit'
  | 'qiskit-nature'
  | 'xacc'
  | 'openfermion'
  | 'json'
  | 'table'
  | 'pennylane'
  | 'paulis';

/** The name of a built-in model. */
type ModelName =
  | 'ising'
  | 'heisenberg' | 'xxz' | 'xyz'
  | 'xy'
  | 'hubbard'
  | 'maxcut' | 'max-cut'
  | 'custom';

/** The name of a built-in graph. */
type GraphName =
  | 'random-regular'
  | 'complete'
  | 'erdos-renyi';

/** Which graph, and its options. */
type GraphChoice =
  | GraphName
  | {
      /** Every site has the same number of neighbours, drawn at random */
      type?: 'random-regular';
      /** The neighbours of each site. Default: `3`. */
      degree?: number | Variable;
      /** Draws the graph. Default: the config's `seed`, so that a sweep of that draws a graph for each. */
      seed?: number | Variable;
    }
  | {
      /** Every pair of sites is joined */
      type?: 'complete';
    }
  | {
      /** Each pair of sites is joined with the same probability */
      type?: 'erdos-renyi';
      /** The chance that a pair is joined. Default: `0.5`. */
      probability?: number | Variable;
      /** Draws the graph. Default: the config's `seed`, so that a sweep of that draws a graph for each. */
      seed?: number | Variable;
    }
  | { type: Variable; [option: string]: unknown };

/** Which model, and its options. */
type ModelChoice =
  | ModelName
  | {
      /** -coupling sum ZZ - field sum X - longitudinal_field sum Z */
      type?: 'ising';
      /** The length of a chain, or the sides of a grid such as [3, 4], numbered row by row. */
      sites?: number | ReadonlyArray<number | Variable> | Variable;
      /** Join the ends, making a ring or a torus. A list gives one answer for each side of a grid. Default: `false`. */
      periodic?: boolean | ReadonlyArray<boolean | Variable> | Variable;
      /** Any graph, as [site, site] or [site, site, weight], with sites counted from 0. */
      edges?: ReadonlyArray<ReadonlyArray<unknown> | Variable> | Variable;
      /** The strength of each bond. Default: `1`. */
      coupling?: number | Variable;
      /** The field on each site: along X for ising, else along Z. Default: `1`. */
      field?: number | Variable;
      /** The field along Z. Default: `0`. */
      longitudinal_field?: number | Variable;
      /** A graph by name, on `sites` sites. */
      graph?: GraphChoice | Variable;
    }
  | {
      /** coupling sum (XX + YY + anisotropy ZZ) - field sum Z; coupling may be [Jx, Jy, Jz] */
      type?: 'heisenberg' | 'xxz' | 'xyz';
      /** The length of a chain, or the sides of a grid such as [3, 4], numbered row by row. */
      sites?: number | ReadonlyArray<number | Variable> | Variable;
      /** Join the ends, making a ring or a torus. A list gives one answer for each side of a grid. Default: `false`. */
      periodic?: boolean | ReadonlyArray<boolean | Variable> | Variable;
      /** Any graph, as [site, site] or [site, site, weight], with sites counted from 0. */
      edges?: ReadonlyArray<ReadonlyArray<unknown> | Variable> | Variable;
      /** The strength of each bond, or a list of one for each of XX, YY and ZZ. Default: `1`. */
      coupling?: number | ReadonlyArray<number | Variable> | Variable;
      /** A factor on ZZ, which gives the XXZ model. Default: `1`. */
      anisotropy?: number | Variable;
      /** The field along Z. Default: `0`. */
      field?: number | Variable;
      /** A graph by name, on `sites` sites. */
      graph?: GraphChoice | Variable;
    }
  | {
      /** coupling sum (XX + YY) - field sum Z; coupling may be [Jx, Jy] */
      type?: 'xy';
      /** The length of a chain, or the sides of a grid such as [3, 4], numbered row by row. */
      sites?: number | ReadonlyArray<number | Variable> | Variable;
      /** Join the ends, making a ring or a torus. A list gives one answer for each side of a grid. Default: `false`. */
      periodic?: boolean | ReadonlyArray<boolean | Variable> | Variable;
      /** Any graph, as [site, site] or [site, site, weight], with sites counted from 0. */
      edges?: ReadonlyArray<ReadonlyArray<unknown> | Variable> | Variable;
      /** The strength of each bond, or a list of one for each of XX and YY. Default: `1`. */
      coupling?: number | ReadonlyArray<number | Variable> | Variable;
      /** The field along Z. Default: `0`. */
      field?: number | Variable;
      /** A graph by name, on `sites` sites. */
      graph?: GraphChoice | Variable;
    }
  | {
      /** -hopping sum (c+ c + h.c.) + coulomb sum n_up n_down; half filled unless `electrons` is given */
      type?: 'hubbard';
      /** The length of a chain, or the sides of a grid such as [3, 4], numbered row by row. */
      sites?: number | ReadonlyArray<number | Variable> | Variable;
      /** Join the ends, making a ring or a torus. A list gives one answer for each side of a grid. Default: `false`. */
      periodic?: boolean | ReadonlyArray<boolean | Variable> | Variable;
      /** Any graph, as [site, site] or [site, site, weight], with sites counted from 0. */
      edges?: ReadonlyArray<ReadonlyArray<unknown> | Variable> | Variable;
      /** t, the amplitude to hop along a bond. Default: `1`. */
      hopping?: number | Variable;
      /** U, the energy of two electrons on one site. Default: `4`. */
      coulomb?: number | Variable;
      /** A graph by name, on `sites` sites. */
      graph?: GraphChoice | Variable;
    }
  | {
      /** sum (ZZ - 1) / 2, whose lowest energy is minus the weight of the largest cut */
      type?: 'maxcut' | 'max-cut';
      /** The length of a chain, or the sides of a grid such as [3, 4], numbered row by row. */
      sites?: number | ReadonlyArray<number | Variable> | Variable;
      /** Join the ends, making a ring or a torus. A list gives one answer for each side of a grid. Default: `false`. */
      periodic?: boolean | ReadonlyArray<boolean | Variable> | Variable;
      /** Any graph, as [site, site] or [site, site, weight], with sites counted from 0. */
      edges?: ReadonlyArray<ReadonlyArray<unknown> | Variable> | Variable;
      /** A graph by name, on `sites` sites. */
      graph?: GraphChoice | Variable;
    }
  | {
      /** Any patterns of Pauli letters, each at every place of the lattice */
      type?: 'custom';
      /** The length of a chain, or the sides of a grid such as [3, 4], numbered row by row. */
      sites?: number | ReadonlyArray<number | Variable> | Variable;
      /** Join the ends, making a ring or a torus. A list gives one answer for each side of a grid. Default: `false`. */
      periodic?: boolean | ReadonlyArray<boolean | Variable> | Variable;
      /** Any graph, as [site, site] or [site, site, weight], with sites counted from 0. */
      edges?: ReadonlyArray<ReadonlyArray<unknown> | Variable> | Variable;
      /** Coefficients by pattern, such as {ZXZ: -1, Z: 0.3}. Off a chain, a pattern has one letter or two. */
      terms?: Record<string, unknown> | Variable;
      /** A graph by name, on `sites` sites. */
      graph?: GraphChoice | Variable;
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in basis set. */
type BasisSetName =
  | 'sto-3g' | 'sto3g'
  | 'sto-6g' | 'sto6g'
  | '3-21g' | '321g'
  | '6-31g' | '631g'
  | '6-31g*' | '631g*' | '6-31g(d)'
  | '6-31g**' | '631g**' | '6-31g(d,p)'
  | 'def2-svp' | 'def2svp'
  | 'lanl2dz'
  | 'cc-pvdz' | 'ccpvdz'
  | 'aug-cc-pvdz' | 'augccpvdz'
  | 'cc-pvtz' | 'ccpvtz';

/** The name of a built-in mapping. */
type MappingName =
  | 'jordan-wigner' | 'jw' | 'jordan_wigner'
  | 'parity'
  | 'bravyi-kitaev' | 'bk' | 'bravyi_kitaev';

/** The name of a built-in ansatz. */
type AnsatzName =
  | 'uccsd'
  | 'all-singles-doubles'
  | 'kupccgsd' | 'k-upccgsd'
  | 'tups'
  | 'lucj'
  | 'adapt' | 'adapt-vqe'
  | 'compact'
  | 'hardware-efficient'
  | 'strongly-entangling'
  | 'hva' | 'hamiltonian-variational'
  | 'qaoa'
  | 'circuit'
  | 'qasm' | 'openqasm';

/** The name of a built-in gate. */
type GateName =
  | 'Identity' | 'I' | 'ID'
  | 'Hadamard' | 'H'
  | 'PauliX' | 'X' | 'NOT'
  | 'PauliY' | 'Y'
  | 'PauliZ' | 'Z'
  | 'S'
  | 'T'
  | 'SX'
  | 'RX'
  | 'RY'
  | 'RZ'
  | 'PhaseShift' | 'P' | 'Phase' | 'U1'
  | 'Rot'
  | 'U2'
  | 'U3' | 'U'
  | 'SWAP'
  | 'ISWAP'
  | 'SISWAP' | 'SQISW'
  | 'PSWAP'
  | 'IsingXY'
  | 'ECR'
  | 'CNOT' | 'CX'
  | 'CY'
  | 'CZ'
  | 'CH'
  | 'CRX'
  | 'CRY'
  | 'CRZ'
  | 'CRot'
  | 'ControlledPhaseShift' | 'CPhase' | 'CP'
  | 'Toffoli' | 'CCX' | 'CCNOT'
  | 'CCZ'
  | 'CSWAP' | 'Fredkin'
  | 'MultiControlledX' | 'MCX'
  | 'ControlledQubitUnitary'
  | 'IsingXX' | 'RXX'
  | 'IsingYY' | 'RYY'
  | 'IsingZZ' | 'RZZ'
  | 'MultiRZ'
  | 'PauliRot'
  | 'SubspaceRot'
  | 'GlobalPhase'
  | 'SingleExcitation' | 'Givens'
  | 'DoubleExcitation'
  | 'SingleExcitationMinus'
  | 'DoubleExcitationMinus'
  | 'SingleExcitationPlus'
  | 'DoubleExcitationPlus'
  | 'FermionicSingleExcitation'
  | 'FermionicDoubleExcitation'
  | 'OrbitalRotation'
  | 'FermionicSWAP'
  | 'QubitSum'
  | 'QubitCarry'
  | 'QFT'
  | 'BasisState'
  | 'StatePrep' | 'QubitStateVector'
  | 'QubitUnitary' | 'Unitary'
  | 'DiagonalQubitUnitary'
  | 'BitFlip'
  | 'PhaseFlip'
  | 'DepolarizingChannel'
  | 'DepolarizingError'
  | 'PauliError'
  | 'AmplitudeDamping'
  | 'GeneralizedAmplitudeDamping'
  | 'PhaseDamping'
  | 'ResetError'
  | 'ThermalRelaxationError'
  | 'QubitChannel';

type Gate = {
  /** Which gate or noise channel. */
  gate?: GateName | Variable;
  /** Which block, in place of a gate. */
  block?: string;
  /** Numbers or labels. The first is the most significant bit of the gate's matrix. */
  wires?: ReadonlyArray<number | string> | number | string;
  /** Angles in radians: numbers, names, or linear expressions such as 2*a + pi/4. */
  params?: ReadonlyArray<number | string> | number | string;
  /** PauliRot, SubspaceRot and PauliError: a letter for each wire. */
  word?: string;
  /** SubspaceRot: it acts where the bits of each list of wires add up to its value, modulo 2. */
  parities?: ReadonlyArray<{
    wires: ReadonlyArray<number | string> | Variable;
    value: number | Variable;
  } | Variable> | Variable;
  /** FermionicDoubleExcitation: how many of the wires form the first run. */
  split?: number | Variable;
  /** BasisState: a bit for each wire. */
  bits?: ReadonlyArray<number | boolean | Variable> | number | string;
  /** StatePrep and DiagonalQubitUnitary: numbers, or pairs [re, im]. */
  vector?: ReadonlyArray<number | ReadonlyArray<number | Variable> | Variable> | Variable;
  /** QubitUnitary and ControlledQubitUnitary: the rows. */
  matrix?: ReadonlyArray<ReadonlyArray<number | ReadonlyArray<number | Variable> | Variable> | Variable> | Variable;
  /** QubitChannel: its Kraus operators. */
  kraus?: ReadonlyArray<ReadonlyArray<ReadonlyArray<number | ReadonlyArray<number | Variable> | Variable> | Variable> | Variable> | Variable;
  /** Apply the inverse. */
  adjoint?: boolean | Variable;
  /** Further wires that control the gate or block. */
  controls?: ReadonlyArray<number | string> | number | string;
  /** The value that each control wire must have. Default: all 1. */
  control_values?: ReadonlyArray<number | boolean | Variable> | number | string;
  /** Apply it this many times. */
  repeat?: number | Variable;
  /** Give each use of the block its own copy of the block's parameters. */
  own_params?: boolean | Variable;
};

/** Which ansatz, and its options. */
type AnsatzChoice =
  | AnsatzName
  | {
      /** One Trotter step of unitary coupled cluster: all double excitations, then all singles. */
      type?: 'uccsd';
      /** Leave out the excitations that the Hamiltonian's symmetry forbids. Default: `true`. */
      symmetry?: boolean | Variable;
      /** How many steps, each with angles of its own. Default: `1`. */
      layers?: number | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** A Givens rotation for each double and single excitation: UCCSD without the fermionic signs. */
      type?: 'all-singles-doubles';
      /** Leave out the excitations that the Hamiltonian's symmetry forbids. Default: `false`. */
      symmetry?: boolean | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Layers of generalised pair doubles and generalised singles. */
      type?: 'kupccgsd' | 'k-upccgsd';
      /** The number of layers, k. Default: `1`. */
      layers?: number | Variable;
      /** What a single adds to Sz. Default: `0`. */
      delta_sz?: number | Variable;
      /** Leave out the excitations that the Hamiltonian's symmetry forbids. Default: `false`. */
      symmetry?: boolean | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Tiles on neighbouring orbitals that keep the total spin, from perfect pairing, and an orbital rotation. */
      type?: 'tups';
      /** The number of layers of tiles. Default: `2`. */
      layers?: number | Variable;
      /** How many searches begin at or near the starting angles; the best is kept. Default: `4`. */
      starts?: number | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Local unitary cluster Jastrow: orbital rotations, with phases on pairs of orbitals between them. */
      type?: 'lucj';
      /** The number of Jastrow factors. Default: `2`. */
      layers?: number | Variable;
      /** Which pairs of orbitals get a phase. Default: `"all-to-all"`. */
      connectivity?: 'all-to-all' | 'square' | 'heavy-hex' | Variable;
      /** How many searches begin at or near the starting angles; the best is kept. Default: `2`. */
      starts?: number | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Grown one operator at a time, each the steepest of a pool */
      type?: 'adapt' | 'adapt-vqe';
      /** The operators to choose from. Default: fermionic, or qubit without electrons. */
      pool?: 'fermionic' | 'singles-doubles' | 'qubit-excitation' | 'ceo' | 'qubit' | OtherText | Variable;
      /** Stop growing once no pool gradient is this large. Default: 1e-4 of the energy scale. */
      threshold?: number | Variable;
      /** Stop growing at this many operators. Default: `500`. */
      max_operators?: number | Variable;
      /** Leave out the excitations that the Hamiltonian's symmetries forbid. Default: `true`. */
      symmetry?: boolean | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** The fewest CNOTs that a search finds within a given error */
      type?: 'compact';
      /** How far above the exact energy the circuit may end. Default: chemical accuracy, 0.0015936 Ha, or for a model a hundredth of the energy scale. */
      error?: number | Variable;
      /** The energy to measure the error from, in place of the exact one. */
      target?: number | Variable;
      /** The work that the search may take, as a multiple of the usual. Default: `1`. */
      effort?: number | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Layers of RY and RZ on every qubit, then a chain of CNOTs. */
      type?: 'hardware-efficient';
      /** How many layers. Default: `3`. */
      layers?: number | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Layers of Rot on every qubit, then a ring of CNOTs whose reach grows by layer. */
      type?: 'strongly-entangling';
      /** How many layers. Default: `3`. */
      layers?: number | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Layers of evolution under commuting parts of the Hamiltonian. */
      type?: 'hva' | 'hamiltonian-variational';
      /** The number of layers. Default: `3`. */
      layers?: number | Variable;
      /** One parameter for each part of a layer; false gives every term its own. Default: `true`. */
      shared?: boolean | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** Layers of the diagonal cost and an X mixer. */
      type?: 'qaoa';
      /** The number of layers. Default: `2`. */
      layers?: number | Variable;
      /** One parameter for each part of a layer; false gives every term its own. Default: `true`. */
      shared?: boolean | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** The gates that the config lists. */
      type?: 'circuit';
      /** The gates and blocks, in the order in which they act. */
      gates?: ReadonlyArray<Gate | Variable> | Variable;
      /** Named lists of gates, to reuse, repeat, invert and control. */
      blocks?: Record<string, ReadonlyArray<Gate | Variable> | {
        /** Names for the wires that each use gives. */
        wires?: ReadonlyArray<number | string> | Variable;
        /** Names for the angles that each use gives. */
        params?: ReadonlyArray<string> | Variable;
        /** The block's gates. */
        gates?: ReadonlyArray<Gate | Variable> | Variable;
      } | Variable> | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | {
      /** A circuit from an OpenQASM 2 or 3 file. */
      type?: 'qasm' | 'openqasm';
      /** The OpenQASM file. */
      file?: string;
      /** Turn each of the file's fixed angles into a parameter. Default: `false`. */
      trainable?: boolean | Variable;
      /** The state before the first gate: zero, plus, minus, hartree-fock, free-electrons, pairs, ordered, cat-z, magnons-1, or a bit for each qubit. */
      initial_state?: 'zero' | 'plus' | 'minus' | 'hartree-fock' | 'free-electrons' | 'pairs' | 'ordered' | 'cat-z' | 'magnons-1' | OtherText | number | ReadonlyArray<number | Variable> | Variable;
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in pass. */
type PassName =
  | 'cancel-inverses' | 'remove-chained-self-inverse'
  | 'merge-rotations'
  | 'commute-controlled'
  | 'decompose'
  | 'prune';

/** Which pass, and its options. */
type PassChoice =
  | PassName
  | {
      /** Removes each gate that its inverse follows on the same wires. */
      type?: 'cancel-inverses' | 'remove-chained-self-inverse';
    }
  | {
      /** Adds the angles of like rotations that follow each other, and removes rotations by zero. */
      type?: 'merge-rotations';
      /** A fixed angle this small counts as zero. Default: `1e-12`. */
      tolerance?: number | Variable;
      /** The gates to merge. Default: all whose angles add. */
      only?: ReadonlyArray<string> | Variable;
    }
  | {
      /** Moves one-qubit gates through the controls and targets that they commute with. */
      type?: 'commute-controlled';
      /** Right is later in the circuit. Default: `"right"`. */
      direction?: 'right' | 'left' | Variable;
    }
  | {
      /** Rewrites every gate as CNOTs and one-qubit gates. */
      type?: 'decompose';
      /** Gates of the circuit to leave as they are. */
      keep?: ReadonlyArray<string> | Variable;
    }
  | {
      /** Removes the gates that cannot affect what is measured, and reports unused parameters. */
      type?: 'prune';
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in sampler. */
type SamplerName =
  | 'multinomial'
  | 'alias'
  | 'metropolis';

/** Which sampler, and its options. */
type SamplerChoice =
  | SamplerName
  | {
      /** Draws all the counts at once, so that more shots take no more time */
      type?: 'multinomial';
    }
  | {
      /** Draws shot by shot from Walker's alias table */
      type?: 'alias';
    }
  | {
      /** Draws correlated shots from Markov chains */
      type?: 'metropolis';
      /** Steps that each chain takes before its first shot Default: `100`. */
      burn_in?: number | Variable;
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in grouping method. */
type GroupingMethodName =
  | 'none'
  | 'greedy'
  | 'largest-first'
  | 'dsatur'
  | 'rlf'
  | 'sorted-insertion'
  | 'fewest-groups' | 'coloring' | 'colouring'
  | 'fewest-shots'
  | 'overlapping'
  | 'basis-rotation';

/** The name of a built-in relation. */
type RelationName =
  | 'qubit-wise' | 'qwc'
  | 'commuting'
  | 'anticommuting';

/** The name of a built-in allocation. */
type AllocationName =
  | 'uniform'
  | 'weighted'
  | 'variance'
  | 'planned';

/** The name of a built-in proxy. */
type ProxyName =
  | 'cisd'
  | 'hartree-fock'
  | 'mixed';

/** The name of a built-in mitigation. */
type MitigationName =
  | 'readout'
  | 'post-selection'
  | 'zne'
  | 'reference';

/** Which mitigation, and its options. */
type MitigationChoice =
  | MitigationName
  | {
      /** Undoes readout errors, at the rates that two calibration circuits measure */
      type?: 'readout';
    }
  | {
      /** Discards the shots that break a symmetry, such as the electron count */
      type?: 'post-selection';
    }
  | {
      /** Zero-noise extrapolation, from circuits that are folded to multiply their noise */
      type?: 'zne';
      /** How many times over each folded circuit runs the gates: 1, and other odd numbers. Default: `[1,3,5]`. */
      scales?: ReadonlyArray<number | Variable> | Variable;
      /** The curve through their energies. Default: `"richardson"`. */
      fit?: 'richardson' | 'linear' | 'exponential' | Variable;
    }
  | {
      /** Subtracts the error of the same circuit at zero angles, whose energy is known */
      type?: 'reference';
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in backend. */
type BackendName =
  | 'auto'
  | 'statevector'
  | 'sector'
  | 'lie'
  | 'density'
  | 'trajectories'
  | 'reference'
  | 'mpi'
  | 'pennylane';

/** Which backend, and its options. */
type BackendChoice =
  | BackendName
  | {
      /** The cheapest exact simulator that can do the job; under noise density, or else trajectories */
      type?: 'auto';
    }
  | {
      /** The full state, on fused WebAssembly SIMD kernels; runs any circuit */
      type?: 'statevector';
      /** The precision of the amplitudes. float32 halves the memory and keeps about five digits. Default: `"float64"`. */
      dtype?: 'float64' | 'float32' | Variable;
    }
  | {
      /** Amplitudes of the determinants with fixed alpha and beta counts: for circuits of excitations and phases */
      type?: 'sector';
    }
  | {
      /** Evolves expectation values in the span of Pauli words that the circuit keeps closed. */
      type?: 'lie';
    }
  | {
      /** The density matrix, on WebAssembly SIMD kernels: exact under noise, on up to 14 qubits */
      type?: 'density';
    }
  | {
      /** Noise as the mean over random pure states, with a standard error; for more qubits than density holds */
      type?: 'trajectories';
      /** The trajectories for each energy. With shots, each shot has one of its own instead. Default: `1000`. */
      count?: number | Variable;
    }
  | {
      /** Plain TypeScript, slow and obviously right: the twin that the others are tested against */
      type?: 'reference';
    }
  | {
      /** The full state, shared out over the ranks of an MPI job; start it with mpirun */
      type?: 'mpi';
      /** The largest message in MiB, rounded down to a power of two; a shard has two buffers of this size Default: `1`. */
      buffer_mib?: number | Variable;
    }
  | {
      /** Any PennyLane device, through the Python that RITZ_PYTHON names */
      type?: 'pennylane';
      /** The device's name, such as lightning.gpu. Default: `"lightning.qubit"`. */
      device?: string;
      /** Keyword arguments of the device, such as batch_obs. */
      options?: Record<string, unknown> | Variable;
      /** A device to take, with a warning, if the first cannot start. */
      fallback?: string;
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in optimizer. */
type OptimizerName =
  | 'lbfgs' | 'l-bfgs' | 'l-bfgs-b'
  | 'adam'
  | 'gradient-descent' | 'GradientDescent' | 'gd'
  | 'momentum'
  | 'nesterov' | 'NesterovMomentum'
  | 'adagrad'
  | 'rmsprop'
  | 'qng'
  | 'spsa'
  | 'rotosolve'
  | 'nelder-mead'
  | 'cobyla';

/** Which optimizer, and its options. */
type OptimizerChoice =
  | OptimizerName
  | {
      /** Quasi-Newton steps with a strong-Wolfe line search; the default without shots */
      type?: 'lbfgs' | 'l-bfgs' | 'l-bfgs-b';
      /** How many past steps shape the next. Default: `40`. */
      memory?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Running means of the gradient and its square; the default with shots */
      type?: 'adam';
      /** The learning rate. Default: `0.01`. */
      stepsize?: number | Variable;
      /** The memory of the mean gradient. Default: `0.9`. */
      beta1?: number | Variable;
      /** The memory of the mean squared gradient. Default: `0.99`. */
      beta2?: number | Variable;
      /** Keeps the division by the root mean square finite. Default: `1e-8`. */
      eps?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Fixed steps against the gradient */
      type?: 'gradient-descent' | 'GradientDescent' | 'gd';
      /** The learning rate. Default: `0.01`. */
      stepsize?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Gradient descent that keeps its velocity */
      type?: 'momentum';
      /** The learning rate. Default: `0.01`. */
      stepsize?: number | Variable;
      /** The share of the last step that carries over. Default: `0.9`. */
      momentum?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Momentum, with the gradient taken where the velocity leads */
      type?: 'nesterov' | 'NesterovMomentum';
      /** The learning rate. Default: `0.01`. */
      stepsize?: number | Variable;
      /** The share of the last step that carries over. Default: `0.9`. */
      momentum?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Steps scaled by the sum of past squared gradients */
      type?: 'adagrad';
      /** The learning rate. Default: `0.01`. */
      stepsize?: number | Variable;
      /** Keeps the division by the root mean square finite. Default: `1e-8`. */
      eps?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Steps scaled by a running mean of squared gradients */
      type?: 'rmsprop';
      /** The learning rate. Default: `0.01`. */
      stepsize?: number | Variable;
      /** The memory of the mean squared gradient. Default: `0.9`. */
      decay?: number | Variable;
      /** Keeps the division by the root mean square finite. Default: `1e-8`. */
      eps?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Gradient descent in the Fubini-Study metric of the state */
      type?: 'qng';
      /** The learning rate. Default: `0.01`. */
      stepsize?: number | Variable;
      /** How much of the metric is used. Default: `"block-diag"`. */
      approx?: 'block-diag' | 'diag' | 'full' | Variable;
      /** Added to the diagonal of the metric. Default: `0`. */
      lam?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Three energies a step, however many parameters there are: two for a slope, and one where it lands */
      type?: 'spsa';
      /** Step k is a / (A + k)^alpha times the slope. Default: `0.602`. */
      alpha?: number | Variable;
      /** Step k probes at the distance c / k^gamma. Default: `0.101`. */
      gamma?: number | Variable;
      /** The first probing distance. Default: what turns each parameter's gates by 0.2 radians. */
      c?: number | Variable;
      /** Delays the shrinking of the steps. Default: a tenth of max_iterations, and at most 100 unless a is given. */
      A?: number | Variable;
      /** Scales the steps. By default it is calibrated from 20 energies around the start. */
      a?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Moves each parameter in turn to its exact minimum; needs no gradient or step size */
      type?: 'rotosolve';
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** A moving simplex; needs no gradient, and suits few parameters */
      type?: 'nelder-mead';
      /** The edge of the first simplex. Default: what turns each parameter's gates by 0.3 radians. */
      initial_step?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | {
      /** Powell's linear models on a simplex, within a trust region; needs no gradient */
      type?: 'cobyla';
      /** The first trust radius. Default: what turns each parameter's gates by a radian. */
      rhobeg?: number | Variable;
      /** The last trust radius, in the unit of the first. Default: `0.000001`. */
      rhoend?: number | Variable;
      /** For each start, state and ADAPT step. Default: 1000, or as many as max_shots allows. */
      max_iterations?: number | Variable;
      /** The most shots for all the states, restarts and final energies. Those of the config's measurements come on top. */
      max_shots?: number | Variable;
      /** The change in energy that counts as converged; 0 never stops early. Default: 1e-8 of the energy scale. */
      tolerance?: number | Variable;
      /** Further tries from seeded random angles; the best is kept. Default: `0`. */
      restarts?: number | Variable;
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in gradient method. */
type GradientMethodName =
  | 'adjoint'
  | 'parameter-shift'
  | 'finite-difference' | 'finite-diff';

/** Which gradient method, and its options. */
type GradientMethodChoice =
  | GradientMethodName
  | {
      /** One sweep back through an exact state; the default without shots */
      type?: 'adjoint';
    }
  | {
      /** Exact, from runs at shifted angles, as on hardware; the default with shots */
      type?: 'parameter-shift';
    }
  | {
      /** Central differences: two runs a parameter, however often it is used */
      type?: 'finite-difference' | 'finite-diff';
      /** The step to each side. Default: 1e-5, 0.005 in float32, or 0.1 with shots. */
      h?: number | Variable;
    }
  | { type: Variable; [option: string]: unknown };

/** The name of a built-in property. */
type PropertyName =
  | 'dipole'
  | 'occupations'
  | 'rdm1'
  | 'rdm2'
  | 'forces'
  | 'transitions';

/** The name of a built-in unit. */
type UnitName =
  | 'hartree' | 'Ha' | 'Eh'
  | 'mHa' | 'millihartree' | 'mEh'
  | 'eV'
  | 'kcal/mol'
  | 'kJ/mol'
  | 'cm-1' | 'cm^-1' | '1/cm';
