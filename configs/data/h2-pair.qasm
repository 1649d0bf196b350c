// cos(angle/2) |1100> + sin(angle/2) |0011>: both electrons of H2 in one orbital or the other.
OPENQASM 2.0;
include "qelib1.inc";

gate spread a, b, c, d {
  cx c, d;
  cx c, a;
  x a;
  cx a, b;
}

qreg q[4];
creg c[4];
ry(0.1) q[2];
spread q[0], q[1], q[2], q[3];
measure q -> c;
