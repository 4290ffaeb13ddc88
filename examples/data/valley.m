% A made-up network in MATPOWER's format: a ring of eight buses with one tie. The cheap generator
% at bus 1 is held back by the rating of the line to bus 2.
function mpc = valley
mpc.version = '2';
mpc.baseMVA = 100;

% bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
  1 3  0  0 0  0 1 1 0 220 1 1.06 0.94;
  2 1 70 20 0  0 1 1 0 220 1 1.06 0.94;
  3 1 55 15 0  0 1 1 0 220 1 1.06 0.94;
  4 2 10  5 0  0 1 1 0 220 1 1.06 0.94;
  5 1 60 25 1 12 1 1 0 220 1 1.06 0.94;
  6 2 20  5 0  0 1 1 0 110 1 1.06 0.94;
  7 1 45 10 0  0 1 1 0 110 1 1.06 0.94;
  8 1 35 12 0  0 1 1 0 220 1 1.06 0.94;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
  1 0 0 120 -80 1 100 1 260 20;
  4 0 0  70 -50 1 100 1 140 10;
  6 0 0  60 -40 1 100 1  90  0;
];

% model startup shutdown n c2 c1 c0
mpc.gencost = [
  2 0 0 3 0.02 14 100;
  2 0 0 3 0.06 24  60;
  2 0 0 3 0.09 29  40;
];

% from to r x b rateA rateB rateC ratio shift status angmin angmax
mpc.branch = [
  1 2 0.012 0.06 0.04 100 0 0 0    0 1 -30 30;
  2 3 0.020 0.09 0.03 120 0 0 0    0 1 -30 30;
  3 4 0.015 0.08 0.03 120 0 0 0    0 1 -30 30;
  4 5 0.018 0.07 0.02 120 0 0 0    0 1 -30 30;
  5 6 0.004 0.10 0     80 0 0 0.98 0 1 -30 30;
  6 7 0.030 0.11 0.01  80 0 0 0    0 1 -30 30;
  8 7 0.004 0.09 0     80 0 0 1.02 2 1 -30 30;
  8 1 0.014 0.07 0.04 150 0 0 0    0 1 -30 20;
  2 5 0.035 0.16 0.03   0 0 0 0    0 1 -360 360;
];
