# Heisenberg bonds conserve the total spin, so their algebra splits into one ideal for each spin, and a centre.
# Try: ritz dla configs/heisenberg-algebra.yaml --basis --cartan concurrence
# Gives: Dimension 12
lie:
  generators:
    - X0 X1 + Y0 Y1 + Z0 Z1
    - X1 X2 + Y1 Y2 + Z1 Z2
    - X2 X3 + Y2 Y3 + Z2 Z3
