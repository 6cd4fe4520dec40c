package org.hubplan.solver.design;

import java.util.Arrays;

/** A growing list of ints for hot loops. */
public final class IntList {
    private int[] items = new int[4];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int removeLast() {
        return items[--size];
    }

    public boolean contains(int item) {
        for (int index = 0; index < size; index++) {
            if (items[index] == item) {
                return true;
            }
        }
        return false;
    }

    public void swap(int one, int other) {
        int item = items[one];
        items[one] = items[other];
        items[other] = item;
    }

    public void clear() {
        size = 0;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
