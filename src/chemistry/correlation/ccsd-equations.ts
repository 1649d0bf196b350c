// The energy E and the residuals R of coupled cluster with singles and doubles, for amplitudes t. The Fock matrix is
// kept whole, so they hold about any determinant, and R = 0 at a solution.
import { parseEquations } from './equations.js';

/**
 * Stanton, Gauss, Watts and Bartlett, J. Chem. Phys. 94, 4334 (1991). Their intermediate of four virtual indices is
 * never formed: its parts are in W[mnij] and Z.
 */
export const SPIN_ORBITAL_CCSD = parseEquations(`
  tt[ijab] = t[ia] t[jb]
  tau[ijab] = t[ijab] + tt[ijab] - tt[ijba]
  tauTilde[ijab] = 1/2 t[ijab] + 1/2 tau[ijab]
  E[] = f[ia] t[ia] + 1/4 v[ijab] tau[ijab]

  F[me] = f[me] + t[nf] v[mnef]
  F[ae] = f[ae] - 1/2 f[me] t[ma] - t[mf] v[maef] - 1/2 tauTilde[mnaf] v[mnef]
  F[mi] = f[mi] + 1/2 f[me] t[ie] + t[ne] v[mnie] + 1/2 tauTilde[inef] v[mnef]
  R[ia] = f[ia] + t[ie] F[ae] - t[ma] F[mi] + t[imae] F[me]
        + t[nf] v[nafi] - 1/2 t[imef] v[maef] - 1/2 t[mnae] v[mnie]

  G[be] = F[be] - 1/2 t[mb] F[me]
  G[mj] = F[mj] + 1/2 t[je] F[me]
  Y[jnfb] = 1/2 t[jnfb] + tt[jnfb]
  W[mnij] = v[mnij] + t[je] v[mnie] - t[ie] v[mnje] + 1/2 tau[ijef] v[mnef]
  W[mbej] = v[mbej] + t[jf] v[mbef] + t[nb] v[mnje] - Y[jnfb] v[mnef]
  Z[mbij] = 1/2 v[mbij] + 1/4 tau[ijef] v[mbef] + t[ie] v[mbej]
  X[ijab] = 1/4 v[ijab] + 1/2 t[ijae] G[be] - 1/2 t[imab] G[mj] + 1/8 tau[mnab] W[mnij] + 1/8 tau[ijef] v[efab]
          + t[imae] W[mbej] - 1/2 t[ie] v[jeab] - t[ma] Z[mbij]
  R[ijab] = X[ijab] - X[jiab] - X[ijba] + X[jiba]
`);

/** The same summed over spin, where t[ijab] takes an alpha electron from i to a and a beta one from j to b. */
export const CLOSED_SHELL_CCSD = parseEquations(`
  L[mnef] = 2 v[mnef] - v[mnfe]
  L[mnie] = 2 v[mnie] - v[nmie]
  u[ijab] = 2 t[ijab] - t[ijba]
  tt[ijab] = t[ia] t[jb]
  tau[ijab] = t[ijab] + tt[ijab]
  tauTilde[ijab] = t[ijab] + 1/2 tt[ijab]
  E[] = 2 f[ia] t[ia] + L[ijab] tau[ijab]

  F[me] = f[me] + t[nf] L[mnef]
  F[ae] = f[ae] - 1/2 f[me] t[ma] + 2 t[mf] v[mafe] - t[mf] v[maef] - tauTilde[mnaf] L[mnef]
  F[mi] = f[mi] + 1/2 f[me] t[ie] + t[ne] L[mnie] + tauTilde[inef] L[mnef]
  R[ia] = f[ia] + t[ie] F[ae] - t[ma] F[mi] + u[imae] F[me]
        + 2 t[nf] v[nafi] - t[nf] v[naif] + u[mief] v[maef] - t[mnae] L[mnie]

  G[be] = F[be] - 1/2 t[mb] F[me]
  G[mj] = F[mj] + 1/2 t[je] F[me]
  Y[jnfb] = 1/2 t[jnfb] + tt[jnfb]
  W[mnij] = v[mnij] + t[je] v[mnie] + t[ie] v[nmje] + tau[ijef] v[mnef]
  W[mbej] = v[mbej] + t[jf] v[mbef] - t[nb] v[nmje] - Y[jnfb] v[mnef] + 1/2 t[njfb] L[mnef]
  W[mbje] = -v[mbje] - t[jf] v[mbfe] + t[nb] v[mnje] + Y[jnfb] v[mnfe]
  Z[mbij] = v[mbij] + tau[ijef] v[mbef] + t[ie] v[mbej] + t[je] v[mbie]
  X[ijab] = 1/2 v[ijab] + t[ijae] G[be] - t[imab] G[mj] + 1/2 tau[mnab] W[mnij] + 1/2 tau[ijef] v[abef]
          + u[imae] W[mbej] + t[imae] W[mbje] + t[mjae] W[mbie] + t[ie] v[jabe] - t[ma] Z[mbij]
  R[ijab] = X[ijab] + X[jiba]
`);
