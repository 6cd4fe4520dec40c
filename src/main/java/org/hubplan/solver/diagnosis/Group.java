package org.hubplan.solver.diagnosis;

import java.util.List;

/** Terminals, and every concentrator that any of them can use; by index, in the network's order. */
record Group(List<Integer> terminals, List<Integer> concentrators) {}
