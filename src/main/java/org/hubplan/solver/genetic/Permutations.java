package org.hubplan.solver.genetic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** The operators on orders of terminals. Holds scratch space, so it serves one thread. */
final class Permutations {
    private static final int TAKEN = -1;

    private final int[] positionOf;

    Permutations(int terminals) {
        positionOf = new int[terminals];
    }

    /** Partially mapped crossover: the mother's terminals in positions {@code from} up to {@code to}, else the father's. */
    void partiallyMapped(int[] mother, int[] father, int from, int to, int[] child) {
        System.arraycopy(father, 0, child, 0, child.length);
        index(child);
        for (int position = from; position < to; position++) {
            int other = positionOf[mother[position]];
            swap(child, position, other);
            positionOf[child[other]] = other;
            positionOf[child[position]] = position;
        }
    }

    /** Cycle crossover: each cycle of positions comes whole from one parent, so every terminal has a parent's position. */
    void cycle(int[] mother, int[] father, BooleanSupplier fromMother, int[] child) {
        index(mother);
        for (int first = 0; first < child.length; first++) {
            if (mother[first] == father[first]) {
                child[first] = mother[first];
            } else if (positionOf[mother[first]] != TAKEN) {
                int[] parent = fromMother.getAsBoolean() ? mother : father;
                positionOf[mother[first]] = TAKEN;
                int position = first;
                while (position != TAKEN) {
                    child[position] = parent[position];
                    int next = positionOf[father[position]];
                    positionOf[father[position]] = TAKEN;
                    position = next;
                }
            }
        }
    }

    /** The share of positions in which two orders agree. */
    static double likeness(int[] one, int[] other) {
        int same = 0;
        for (int position = 0; position < one.length; position++) {
            same += one[position] == other[position] ? 1 : 0;
        }
        return (double) same / one.length;
    }

    static void shuffle(int[] order, SplittableRandom random) {
        for (int position = order.length - 1; position > 0; position--) {
            swap(order, position, random.nextInt(position + 1));
        }
    }

    /** Sorts from a position on, keeping the order of ties. */
    static void sort(int[] order, int from, Comparator<Integer> comparator) {
        Integer[] tail = Arrays.stream(order, from, order.length).boxed().toArray(Integer[]::new);
        Arrays.sort(tail, comparator);
        for (int index = 0; index < tail.length; index++) {
            order[from + index] = tail[index];
        }
    }

    static void swap(int[] order, int one, int other) {
        int terminal = order[one];
        order[one] = order[other];
        order[other] = terminal;
    }

    private void index(int[] order) {
        for (int position = 0; position < order.length; position++) {
            positionOf[order[position]] = position;
        }
    }
}
