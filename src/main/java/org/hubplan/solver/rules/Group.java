package org.hubplan.solver.rules;

import java.util.List;

/** Terminals of a problem, and every concentrator of the network that any of them can use; by index. */
record Group(List<Integer> terminals, List<Integer> concentrators) {}
