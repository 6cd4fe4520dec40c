package org.hubplan.formats.routes;

import java.util.Arrays;

/**
 * The junctions that a search has reached and not yet settled, cheapest first. One stands here again for each cheaper
 * way that is found to it.
 *
 * <p>A binary heap would spend most of a search on sorting. So entries wait unsorted in a ring of narrow buckets, as in
 * Dial's algorithm, and only the nearest bucket goes through the heap. What is beyond the ring goes to the heap at once,
 * so odd costs make this slower but never wrong.
 */
final class Frontier {
    private static final int BUCKETS = 1 << 12;
    private static final int BUCKETS_PER_STRETCH = 256;
    private static final int NONE = -1;

    private final double bucketsPerCost;
    private final int[] firstIn = new int[BUCKETS];
    private final long[] filled = new long[BUCKETS / Long.SIZE];

    /** The number of the last bucket that went to the heap, counted from a cost of 0. */
    private long opened;

    // The entries in buckets, as linked lists, and the list of free places among them.
    private double[] waitingCost = new double[64];
    private int[] waitingJunction = new int[64];
    private int[] waitingNext = new int[64];
    private int waiting;
    private int placesUsed;
    private int free;

    private double[] heapCost = new double[64];
    private int[] heapJunction = new int[64];
    private int heapSize;

    /** @param usualCost of a stretch, above 0 */
    Frontier(double usualCost) {
        bucketsPerCost = BUCKETS_PER_STRETCH / usualCost;
        clear();
    }

    void clear() {
        Arrays.fill(firstIn, NONE);
        Arrays.fill(filled, 0);
        opened = 0;
        waiting = 0;
        placesUsed = 0;
        free = NONE;
        heapSize = 0;
    }

    void add(double cost, int junction) {
        long ahead = bucketOf(cost) - opened;
        if (ahead <= 0 || ahead >= BUCKETS) {
            push(cost, junction);
            return;
        }
        int bucket = (int) (opened + ahead) & (BUCKETS - 1);
        int place = takePlace();
        waitingCost[place] = cost;
        waitingJunction[place] = junction;
        waitingNext[place] = firstIn[bucket];
        firstIn[bucket] = place;
        filled[bucket / Long.SIZE] |= 1L << bucket;
        waiting++;
    }

    /** Infinite where nothing is left. */
    double leastCost() {
        return heapSize == 0 ? Double.POSITIVE_INFINITY : heapCost[0];
    }

    /** Makes {@link #leastCost} right after entries were added or removed. */
    void sort() {
        while (waiting > 0 && (heapSize == 0 || bucketOf(heapCost[0]) > opened)) {
            openNextBucket();
        }
        if (waiting == 0 && heapSize > 0) {
            opened = bucketOf(heapCost[0]);
        }
    }

    int removeLeast() {
        int least = heapJunction[0];
        double cost = heapCost[--heapSize];
        int gap = 0;
        for (int child = 1; child < heapSize; child = 2 * gap + 1) {
            child += heapCost[child + 1] < heapCost[child] ? 1 : 0;
            if (heapCost[child] >= cost) {
                break;
            }
            heapCost[gap] = heapCost[child];
            heapJunction[gap] = heapJunction[child];
            gap = child;
        }
        heapCost[gap] = cost;
        heapJunction[gap] = heapJunction[heapSize];
        return least;
    }

    private long bucketOf(double cost) {
        return (long) (cost * bucketsPerCost);
    }

    private void openNextBucket() {
        int bucket = (int) opened & (BUCKETS - 1);
        int start = bucket;
        for (long later = filled[bucket / Long.SIZE] >>> bucket;
                (later & 1) == 0;
                later = filled[bucket / Long.SIZE] >>> bucket) {
            bucket = (later != 0 ? bucket + Long.numberOfTrailingZeros(later) : (bucket | (Long.SIZE - 1)) + 1)
                    & (BUCKETS - 1);
        }
        opened += (bucket - start) & (BUCKETS - 1);
        for (int place = firstIn[bucket]; place != NONE; waiting--) {
            push(waitingCost[place], waitingJunction[place]);
            int next = waitingNext[place];
            waitingNext[place] = free;
            free = place;
            place = next;
        }
        firstIn[bucket] = NONE;
        filled[bucket / Long.SIZE] &= ~(1L << bucket);
    }

    private int takePlace() {
        if (free != NONE) {
            int place = free;
            free = waitingNext[place];
            return place;
        }
        if (placesUsed == waitingNext.length) {
            waitingCost = Arrays.copyOf(waitingCost, 2 * placesUsed);
            waitingJunction = Arrays.copyOf(waitingJunction, 2 * placesUsed);
            waitingNext = Arrays.copyOf(waitingNext, 2 * placesUsed);
        }
        return placesUsed++;
    }

    private void push(double cost, int junction) {
        if (heapSize == heapCost.length) {
            heapCost = Arrays.copyOf(heapCost, 2 * heapSize);
            heapJunction = Arrays.copyOf(heapJunction, 2 * heapSize);
        }
        int gap = heapSize++;
        for (int parent = (gap - 1) >> 1; gap > 0 && heapCost[parent] > cost; parent = (gap - 1) >> 1) {
            heapCost[gap] = heapCost[parent];
            heapJunction[gap] = heapJunction[parent];
            gap = parent;
        }
        heapCost[gap] = cost;
        heapJunction[gap] = junction;
    }
}
